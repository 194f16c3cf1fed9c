import { type Builder, type Kind, Mismatch, type Place, type Scalar } from './builder.ts'
import type { Layout } from './read-schema.ts'
import { Reading } from './reading.ts'
import { bareShape, describeKind, describeOptions, type Slot } from './shapes.ts'

const MOST_QUOTED = 40
const NO_READINGS: Reading[] = []

/**
 * Builds the partial value that a schema describes. All members of a union are followed side by side, with one reading
 * for each shape at each depth, so no text is read again when one of them is ruled out.
 */
export class SemanticBuilder implements Builder {
  /** The document is the only element of a list, so that it has a container like any other value. */
  private readonly top: Reading
  /** For each open value, from the top down, the readings that are still possible. */
  private readonly levels: Reading[][]
  private readonly keepsPlain: boolean
  /** Down to this depth each container is in the snapshot to stay, so a piece need not look at those above. */
  private anchored = 0
  private nextKey = ''

  constructor({ root, hasState }: Layout) {
    this.keepsPlain = hasState
    this.top = new Reading({ ...bareShape('array', ''), rest: root }, hasState)
    this.levels = [[this.top]]
  }

  get value(): unknown {
    return (this.top.value as unknown[])[0]
  }

  open(kind: Kind): void {
    let opened = NO_READINGS
    let refused = false
    for (const parent of this.innermost()) {
      const slot = parent.beginMember(this.nextKey)
      if (!slot) continue
      let fits = false
      for (const { shape } of slot.options) {
        if (shape.kind !== kind) continue
        fits = true
        if (opened.length === 0) opened = [new Reading(shape, this.keepsPlain)]
        else if (opened.every((reading) => reading.shape !== shape)) opened.push(new Reading(shape, this.keepsPlain))
      }
      if (fits) continue
      parent.failure = this.refusal(slot, kind)
      refused = true
    }
    this.levels.push(opened)
    if (refused) this.prune()
  }

  key(name: string): void {
    this.nextKey = name
  }

  grow(text: string): void {
    for (const reading of this.innermost()) if (!reading.shape.values) reading.value = text
  }

  close(value?: Scalar): void {
    let refused = false
    for (const reading of this.innermost()) {
      reading.failure = value === undefined ? this.lackIn(reading) : this.settle(reading, value)
      if (reading.failure) refused = true
    }
    if (refused) this.prune()
    this.showLevel(this.levels.length - 1, true)
    this.levels.pop()
    if (this.anchored === this.levels.length) this.anchored--
  }

  update(): boolean {
    const { levels } = this
    for (let depth = levels.length - 1; depth > this.anchored; depth--) this.showLevel(depth, false)
    let anchor = levels[this.anchored]?.[0] as Reading
    const { changed } = anchor
    anchor.changed = false
    for (let level = levels[this.anchored + 1]; level?.length === 1; level = levels[this.anchored + 1]) {
      if (!anchor.showsForGood(level[0] as Reading)) break
      anchor = level[0] as Reading
      this.anchored++
    }
    return changed
  }

  openPath(): Place[] {
    const path: Place[] = []
    let parent = this.top
    for (const level of this.levels.slice(1)) {
      const member = parent.slot && shownAmong(level, parent.slot, false)
      if (!member) break
      if (parent !== this.top) path.push(parent.place)
      if (parent.slot?.withState) path.push('value')
      parent = member
    }
    return path
  }

  result(): unknown {
    return this.top.plain ? this.top.plain[0] : this.value
  }

  private innermost(): Reading[] {
    return this.levels[this.levels.length - 1] as Reading[]
  }

  private showLevel(depth: number, finished: boolean): void {
    const level = this.levels[depth] as Reading[]
    for (const parent of this.levels[depth - 1] as Reading[]) {
      if (parent.slot) parent.show(shownAmong(level, parent.slot, finished), finished)
    }
    for (const reading of level) reading.changed = false
  }

  private settle(reading: Reading, value: Scalar): Reading['failure'] {
    const { values, integer } = reading.shape
    if ((!values || values.includes(value)) && (!integer || Number.isInteger(value))) {
      reading.value = value
      return undefined
    }
    return () => this.misfit(this.levels.at(-2)?.flatMap(({ slot }) => slot?.options ?? []) ?? [], quoted(value))
  }

  private refusal({ options }: Slot, kind: Kind): Reading['failure'] {
    return () => this.misfit(options, describeKind(kind))
  }

  private lackIn(reading: Reading): Reading['failure'] {
    const name = reading.finishObject()
    return name === undefined ? name : () => `${this.path()} lacks the field ${JSON.stringify(name)}`
  }

  private misfit(options: Slot['options'], found: string): string {
    return `Expected ${describeOptions(options)} for ${this.path()}, but found ${found}`
  }

  /** To the innermost open value. */
  private path(): string {
    const steps = this.levels.slice(1, -1).map(([reading]) => {
      const place = reading?.place
      return typeof place === 'string' && /^\w+$/.test(place) ? `.${place}` : `[${JSON.stringify(place)}]`
    })
    return `$${steps.join('')}`
  }

  /** Takes out the readings that have failed, and in turn each container that has no other for its member. */
  private prune(): void {
    const { levels } = this
    const survivors: Reading[][] = []
    for (let depth = levels.length - 1; depth > 0; depth--) {
      const level = levels[depth] as Reading[]
      const left = level.filter(({ failure }) => !failure)
      if (left.length === level.length && depth < levels.length - 2) break
      for (const parent of levels[depth - 1] as Reading[]) {
        if (!parent.slot || parent.failure || likeliest(left, parent.slot)) continue
        parent.failure = likeliest(level, parent.slot)?.failure
      }
      survivors.push(left)
    }
    // With no reading left they all stay, for the last snapshot.
    if (this.top.failure) throw new Mismatch(this.top.failure())
    levels.splice(-survivors.length, survivors.length, ...survivors.reverse())
  }
}

function quoted(value: Scalar): string {
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value)
  return text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text
}

/** The first of a slot's readings among those that have dropped the fewest keys. */
function likeliest(level: Reading[], { options }: Slot): Reading | undefined {
  let best: Reading | undefined
  for (const { shape } of options) {
    for (const reading of level) if (reading.shape === shape && (!best || reading.strays < best.strays)) best = reading
  }
  return best
}

function shownAmong(level: Reading[], slot: Slot, finished: boolean): Reading | undefined {
  const { options } = slot
  const best = options.length === 1 && level.length === 1 ? level[0] : likeliest(level, slot)
  if (!best || finished) return best
  for (const { shape, done } of options) if (done && shape === best.shape) return undefined
  return best.ready ? best : undefined
}
