import { type Container, type Place, setMember } from './builder.ts'
import type { Field, Shape, Slot } from './shapes.ts'

export interface StreamState<Value> {
  value: Value
  state: 'Pending' | 'Incomplete' | 'Complete'
}

/** One way to read an open value. A union has several, until the text rules the others out. */
export class Reading {
  readonly shape: Shape
  /** Undefined while there is nothing to show. */
  value: unknown
  /** The same without states, and with finished members only. Kept only if the schema has states. */
  plain: Container | undefined
  changed = true
  /** Why the text cannot be read in this way. */
  failure: string | undefined = undefined
  /** How many keys it has had to drop. */
  strays = 0
  /** Where the open member goes. A member that is dropped has no slot. */
  place: Place = -1
  slot: Slot | undefined = undefined
  private field: Field | undefined = undefined
  private readonly given: boolean[] | undefined

  constructor(shape: Shape, keepsPlain: boolean) {
    const { kind, fields } = shape
    this.shape = shape
    this.value = kind === 'object' ? blankObject(shape) : kind === 'array' ? [] : undefined
    if (kind === 'string' && !shape.values) this.value = ''
    this.plain = keepsPlain && kind === 'object' ? {} : keepsPlain && kind === 'array' ? ([] as never) : undefined
    this.given = fields.size > 0 ? new Array(fields.size) : undefined
  }

  /** Whether it may show before it is finished. */
  get ready(): boolean {
    for (const { name, withState } of this.shape.awaited) {
      const member = (this.value as Container)[name]
      if ((withState ? (member as StreamState<unknown>).value : member) === null) return false
    }
    return this.value !== undefined
  }

  /** Finds the slot for the next member. */
  beginMember(key: string): Slot | undefined {
    const { kind, fields, leading, rest } = this.shape
    if (kind === 'array') {
      this.place = (this.value as unknown[]).length
      this.slot = this.place < leading.length ? leading[this.place] : rest
      return this.slot
    }
    this.place = key
    this.field = fields.get(key)
    this.slot = this.field ?? rest
    if (this.field && this.given) this.given[this.field.index] = true
    if (!this.slot) this.strays++
    return this.slot
  }

  /** Shows the open member. Without one, a field is null, and an element or entry is left out. */
  show(member: Reading | undefined, finished: boolean): void {
    const container = this.value as Container
    const { place, field } = this
    const present = field !== undefined || Object.hasOwn(container, place)
    if (!member && !field) {
      if (present) this.withdraw()
      return
    }
    const value = member ? member.value : null
    const shown = present ? container[place] : undefined
    if (member?.changed) this.changed = true
    if (this.slot?.withState) {
      const state = finished ? 'Complete' : 'Incomplete'
      const before = shown as StreamState<unknown> | undefined
      if (before?.state !== state || before.value !== value) this.put(place, { value, state })
    } else if (shown !== value) this.put(place, value)
    if (finished && this.plain) setMember(this.plain, place, member?.plain ?? value)
  }

  /** Settles the fields that never came, and returns the name of one that had to. */
  finishObject(): string | undefined {
    for (const { name, index, required, withState } of this.shape.fields.values()) {
      if (this.given?.[index]) continue
      if (required) return name
      // A finished object fits its declared type, which may have no room for null.
      if (withState) this.put(name, { value: null, state: 'Complete' })
      else delete (this.value as Container)[name]
      this.changed = true
    }
    return undefined
  }

  private put(place: Place, value: unknown): void {
    setMember(this.value as Container, place, value)
    this.changed = true
  }

  /** Only a union that turns out to be another of its members, or a repeated key, takes something back. */
  private withdraw(): void {
    if (Array.isArray(this.value)) this.value.pop()
    else delete (this.value as Container)[this.place]
    this.changed = true
  }
}

function blankObject({ fields }: Shape): Container {
  const object: Container = {}
  for (const { name, withState } of fields.values()) {
    setMember(object, name, withState ? { value: null, state: 'Pending' } : null)
  }
  return object
}
