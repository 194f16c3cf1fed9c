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
  /** Whether its members have changed since its container last showed it. */
  changed = false
  /** Says why the text cannot be read in this way. Each tagged union rules readings out, and needs no words for that. */
  failure: (() => string) | undefined = undefined
  /** How many keys it has had to drop. */
  strays = 0
  /** Where the open member goes. A member that is dropped has no slot. */
  place: Place = -1
  slot: Slot | undefined = undefined
  private field: Field | undefined = undefined
  /** What stands in that place. Undefined for nothing, or for the value of an earlier, equal key. */
  private shown: unknown = undefined
  private shownState: string | undefined = undefined
  private readonly given: boolean[] | undefined
  private givenCount = 0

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
    this.shown = undefined
    this.shownState = undefined
    if (kind === 'array') {
      this.place = (this.value as unknown[]).length
      this.slot = this.place < leading.length ? leading[this.place] : rest
      return this.slot
    }
    const field = fields.get(key)
    this.place = field ? field.name : key
    this.field = field
    this.slot = field ?? rest
    if (field && this.given && !this.given[field.index]) {
      this.given[field.index] = true
      this.givenCount++
      this.shown = null
    }
    if (!this.slot) this.strays++
    return this.slot
  }

  /** Shows the open member. Without one, a field is null, and an element or entry is left out. */
  show(member: Reading | undefined, finished: boolean): void {
    const value = member ? member.value : this.field ? null : undefined
    const state = this.slot?.withState ? (finished ? 'Complete' : 'Incomplete') : undefined
    if (member?.changed) this.changed = true
    if (value === undefined) {
      if (this.shown !== undefined) this.withdraw()
    } else if (value !== this.shown || state !== this.shownState) this.put(this.place, state ? { value, state } : value)
    this.shown = value
    this.shownState = state
    if (finished && this.plain) setMember(this.plain, this.place, member?.plain ?? value)
  }

  /** Whether the member is a container that shows, and that nothing can hide again. */
  showsForGood(member: Reading): boolean {
    return typeof member.value === 'object' && this.shown === member.value && member.shape.awaited.length === 0
  }

  /** Settles the fields that never came, and returns the name of one that had to. */
  finishObject(): string | undefined {
    if (this.givenCount === this.shape.fields.size) return undefined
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

  /** Only a union that turns out to be another of its members takes something back. */
  private withdraw(): void {
    if (Array.isArray(this.value)) this.value.pop()
    else delete (this.value as Container)[this.place]
    this.changed = true
  }
}

function blankObject({ blank, stateful }: Shape): Container {
  const object = { ...blank }
  for (const { name } of stateful) setMember(object, name, { value: null, state: 'Pending' })
  return object
}
