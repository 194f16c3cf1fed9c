import { type Builder, type Container, type Kind, type Place, type Scalar, setMember } from './builder.ts'

/** Builds the value as it is written. Strings and containers show at once, and other values when they are whole. */
export class PlainBuilder implements Builder {
  private readonly root: unknown[] = []
  private readonly outer: { container: Container; place: Place }[] = []
  private container = this.root as unknown as Container
  private place: Place = 0
  private changed = false

  get value(): unknown {
    return this.root[0]
  }

  open(kind: Kind): void {
    if (Array.isArray(this.container)) this.place = this.container.length
    if (kind === 'string') this.grow('')
    if (kind !== 'object' && kind !== 'array') return
    const opened = (kind === 'object' ? {} : []) as Container
    this.put(opened)
    this.outer.push({ container: this.container, place: this.place })
    this.container = opened
  }

  key(name: string): void {
    this.place = name
  }

  grow(text: string): void {
    this.put(text)
  }

  close(value?: Scalar): void {
    if (value === undefined) this.container = this.outer.pop()?.container ?? this.container
    else if (typeof value !== 'string' || value.length !== (this.container[this.place] as string).length)
      this.put(value)
  }

  update(): boolean {
    const { changed } = this
    this.changed = false
    return changed
  }

  openPath(): Place[] {
    return this.outer.slice(1).map(({ place }) => place)
  }

  result(): unknown {
    return this.value
  }

  private put(value: unknown): void {
    setMember(this.container, this.place, value)
    this.changed = true
  }
}
