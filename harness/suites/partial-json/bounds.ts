import { type Fields, isFields } from '../../../src/json.ts'
import { isUndefined, memberOf } from '../json/steps.ts'
import { type Member, type Node, stringAt } from './syntax.ts'

/** A finished number with a value that it had on the way. That is wrong only in the last snapshot for a piece. */
export const STALE_NUMBER = 'stale-number'

const LITERALS: Record<string, unknown> = { t: true, f: false, n: null }

/** The finished members, and the containers that hold them. Undefined if nothing is due yet. */
export function leastAt(text: string, node: Node, at: number, due = node.due <= at): unknown {
  if (node.kind !== 'object' && node.kind !== 'array')
    return due ? JSON.parse(text.slice(node.start, node.end)) : undefined
  const entries = latestMembers(node, at).flatMap((member) => {
    // Until a repeated key's value is finished, the earlier one may stand in for it.
    const isOptional = isHazard(member) || (isRepeat(node, member) && (member.node?.due ?? at + 1) > at)
    const value = member.node && !isOptional ? leastAt(text, member.node, at) : undefined
    return value === undefined ? [] : [[member.place, value] as const]
  })
  return due || entries.length > 0 ? containerOf(node, entries) : undefined
}

/** All that the text holds so far, but for an unfinished number. */
export function mostAt(text: string, node: Node, at: number): unknown {
  if (node.start >= at) return undefined
  if (node.kind === 'string') return stringAt(text, node, at).value
  if (node.kind === 'literal') return LITERALS[text.charAt(node.start)]
  if (node.kind === 'number') return node.end < at ? Number(text.slice(node.start, node.end)) : undefined
  const entries = latestMembers(node, at).map(({ place, node }) => [place, node && mostAt(text, node, at)] as const)
  return containerOf(
    node,
    entries.filter(([, value]) => value !== undefined),
  )
}

/** The rules that a value breaks by holding what the text does not. An offset past the text stands for its end. */
export function excessIn(text: string, node: Node | undefined, at: number, value: unknown): string[] {
  if (isUndefined(value)) return []
  if (!node || node.start >= at) return ['nothing-invented']
  if (node.kind === 'literal') return value === mostAt(text, node, at) ? [] : ['nothing-invented']
  if (node.kind === 'number') return excessInNumber(text, node, at, value)
  if (node.kind === 'string') {
    const written = stringAt(text, node, at)
    if (typeof value !== 'string') return ['nothing-invented']
    if (at > text.length) return written.value === value ? [] : ['strings']
    return written.value.startsWith(value)
      ? []
      : [written.inEscape && isCloseTo(value, written.value) ? 'whole-escapes' : 'strings']
  }
  if (node.kind === 'array') {
    if (!Array.isArray(value)) return ['nothing-invented']
    return value.flatMap((each, index) => {
      const member = node.members[index]?.node
      const excess = excessIn(text, member, at, each)
      // An element that was slipped in has moved the right one on, and is no misreading of it.
      const isSlippedIn = excess.includes('strings') && value[index + 1] === (member && mostAt(text, member, at))
      return isSlippedIn ? ['nothing-invented'] : excess
    })
  }
  if (!isFields(value)) return ['nothing-invented']
  return Object.keys(value).flatMap((key) => excessInMember(text, node, at, key, value))
}

/** Whether all went right up to the escape, so that the escape is what went wrong. */
function isCloseTo(value: string, written: string): boolean {
  return value.startsWith(written.replace(/[\uD800-\uDBFF]$/, ''))
}

function excessInNumber(text: string, node: Node, at: number, value: unknown): string[] {
  if (value === mostAt(text, node, at)) return []
  if (at > text.length) return ['numbers']
  const digits = text.slice(node.start, Math.min(at, node.end))
  const isOnTheWay = value === 0 || [...digits].some((_, index) => value === Number(digits.slice(0, index + 1)))
  if (isOnTheWay) return [node.due <= at ? STALE_NUMBER : 'whole-numbers']
  return [typeof value === 'number' ? 'numbers' : 'nothing-invented']
}

function excessInMember(text: string, { members }: Node, at: number, key: string, object: Fields): string[] {
  const value = object[key]
  const namesakes = members.filter(({ place, placed }) => place === key && placed <= at)
  const latest = namesakes.at(-1)
  const open = members.find(({ start, placed }) => start < at && placed > at)
  if (!latest) {
    if (open) return ['whole-keys']
    const lacksEscapedKey = members.some(
      ({ start, place, placed }) =>
        placed <= at && text.slice(start, placed).includes('\\') && !Object.hasOwn(object, String(place)),
    )
    return [lacksEscapedKey ? 'strings' : 'nothing-invented']
  }
  const excess = excessIn(text, latest.node, at, value)
  if (excess.length > 0 && open && (value === null || text.slice(open.start + 1, at) === key)) return ['whole-keys']
  if (excess.length === 0 || namesakes.length === 1) return excess
  if (at > text.length) return ['repeated-keys']
  const isEarlier = namesakes.slice(0, -1).some(({ node }) => excessIn(text, node, at, value).length === 0)
  return isEarlier ? [] : excess
}

/** Whether `value` has all that `part` has, but for the keys in `free`. A number may have grown. */
export function covers(value: unknown, part: unknown, free: Set<unknown> = new Set()): boolean {
  if (isUndefined(part)) return true
  if (typeof part === 'string') return typeof value === 'string' && value.startsWith(part)
  if (typeof part === 'number') return typeof value === 'number'
  if (typeof part !== 'object' || part === null) return value === part
  if (Array.isArray(part) ? !Array.isArray(value) : !isFields(value)) return false
  return Object.entries(part).every(([key, each]) => free.has(key) || covers(memberOf(value, key), each, free))
}

/** A key through which a careless merge reaches a prototype. A parser may keep it, drop it or refuse the text. */
export function isHazard({ place, node }: Member): boolean {
  return (
    place === '__proto__' ||
    (place === 'constructor' && node?.members.some((each) => each.place === 'prototype') === true)
  )
}

export function isRepeat({ members }: Node, member: Member): boolean {
  return member.place !== undefined && members.find(({ place }) => place === member.place) !== member
}

function latestMembers({ members }: Node, at: number): Member[] {
  return [...new Map(members.flatMap((member) => (member.placed <= at ? [[member.place, member]] : []))).values()]
}

function containerOf({ kind }: Node, entries: (readonly [Member['place'], unknown])[]): unknown {
  return kind === 'array' ? entries.map(([, value]) => value) : Object.fromEntries(entries)
}
