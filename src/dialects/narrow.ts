import type { UnifiedEvent } from '../generated/unified.ts'
import type { Emit, EventOf } from '../unified/events.ts'

/** What a dialect may be unable to carry, in the words of the warning. */
export type Cargo =
  | 'reasoning'
  | 'signatures on reasoning'
  | 'signatures on other parts'
  | 'tool plans'
  | 'refusals'
  | 'tool calls'
  | 'server-side tools'
  | 'media'
  | 'citations'
  | 'usage'
  | 'further choices'
  | 'inner progress'

const CARGO: Partial<Record<UnifiedEvent['type'], Cargo>> = {
  reasoning_delta: 'reasoning',
  plan_delta: 'tool plans',
  refusal_delta: 'refusals',
  tool_call: 'tool calls',
  json_delta: 'tool calls',
  server_tool_call: 'server-side tools',
  server_tool_result: 'server-side tools',
  media: 'media',
  citation: 'citations',
  usage: 'usage',
  choice: 'further choices',
  progress: 'inner progress',
}

/**
 * Passes on only what a dialect carries. A provider's clients stop at an error, so it is held back until just before
 * `done`, and `done` has the finish `error` exactly when an error precedes it.
 */
export function narrow(carries: Cargo[], lose: (what: string) => void, next: Emit): Emit {
  let error: EventOf<'error'> | undefined

  function carried(event: UnifiedEvent): UnifiedEvent | undefined {
    const cargo = CARGO[event.type]
    if (event.type === 'extension' || event.type === 'opaque_part') return void lose(event.name)
    if (event.type === 'refusal_delta' && !carries.includes('refusals')) {
      lose('refusals, which are written as text')
      return { type: 'text_delta', text: event.text }
    }
    if (cargo && !carries.includes(cargo)) return void lose(cargo)
    if (event.type === 'choice' || event.type === 'progress') {
      const inner = carried(event.event)
      return inner && { ...event, event: inner }
    }
    const signatures = event.type === 'reasoning_delta' ? 'signatures on reasoning' : 'signatures on other parts'
    if (!('signature' in event) || event.signature === undefined || carries.includes(signatures)) return event
    lose(signatures)
    return 'text' in event && event.text === '' ? undefined : { ...event, signature: undefined }
  }

  return (event) => {
    if (event.type === 'error') {
      if (error) lose('a second error')
      error ??= event
    } else if (event.type === 'done' && (error || event.finish === 'error')) {
      next(error ?? { type: 'error', message: 'The reply failed.' })
      next({ type: 'done', finish: 'error' })
    } else {
      const kept = carried(event)
      if (kept) next(kept)
    }
  }
}
