import { isSmall } from '../framing/cuts.ts'
import { packTrials } from '../host/packed-trials.ts'
import type { Entry } from '../host/protocol.ts'
import type { Answer, Death, Limits } from './host-process.ts'
import type { ParserModule } from './parser-module.ts'
import {
  type Delay,
  type Due,
  endedBadly,
  type Gauge,
  type Load,
  type Outcome,
  type Sample,
  type Subject,
  type Trial,
} from './subject.ts'
import { createTurns, gather } from './turns.ts'

const MIB = 2 ** 20
const EXTRA_MS_PER_MIB = 2000
const GROWTH_BYTES = 512 * MIB
/** A string that is built a character at a time takes dozens of bytes for each. */
const GROWTH_PER_INPUT_BYTE = 200
const SHORTEST_WAIT_MS = 250
const SETBACKS = { exited: 1, flooded: 1, crashed: 2, timeout: 2, waited: 3, memory: 6 }

/** One export of a module, driven in one shape. */
export function createModuleSubject(module: ParserModule, entry: Entry, timeoutMs: number): Subject {
  let setbacks = 0
  let silenceMs = timeoutMs

  function limitsFor(bytes: number): Limits {
    return {
      silenceMs: isSmall({ length: bytes }) ? silenceMs : timeoutMs + Math.floor(bytes / MIB) * EXTRA_MS_PER_MIB,
      growthBytes: GROWTH_BYTES + bytes * GROWTH_PER_INPUT_BYTE,
    }
  }

  function outcomeOf({ ending, detail }: Death, bytes: number): Outcome {
    setbacks += SETBACKS[ending]
    // Once a runaway has had its full time the run has failed, and waiting as long again would only make it slow.
    if ((ending === 'timeout' || ending === 'memory') && isSmall({ length: bytes }))
      silenceMs = Math.min(timeoutMs, Math.max(SHORTEST_WAIT_MS, Math.round(timeoutMs / 8)))
    return { items: [], ending, detail }
  }

  function retireIfFlooded(outcome: Outcome | undefined): void {
    if (outcome?.ending !== 'flooded') return
    // The parser may still be running, and would disturb the next trial.
    module.close()
    setbacks += SETBACKS.flooded
  }

  async function askToRun(batches: Trial[][]): Promise<Answer<'run'>> {
    const answer = await module.ask(
      'run',
      { entry, batches: batches.map(packTrials) },
      limitsFor(Math.max(...batches.map(longest))),
    )
    if ('reply' in answer) retireIfFlooded(answer.reply.at(-1)?.at(-1))
    return answer
  }

  /** One message for many cases, for as long as the parser behaves. */
  async function runBatches(batches: Trial[][]): Promise<Outcome[][]> {
    const together = batches.length > 1 && setbacks === 0 ? await askToRun(batches) : { reply: [] }
    const results = 'reply' in together ? together.reply : []
    for (const trials of batches.slice(results.length)) results.push(await run(trials))
    // A wait that does not recur was the machine's doing, but an exit is always the parser's.
    if ('death' in together && together.death.ending !== 'timeout' && !results.flat().some(endedBadly)) {
      results[0] = [outcomeOf(together.death, 0)]
    }
    return results
  }

  async function run(trials: Trial[]): Promise<Outcome[]> {
    if (trials.length === 0) return []
    const answer = await askToRun([trials])
    if ('reply' in answer) return answer.reply.flat()
    const fatal = outcomeOf(answer.death, longest(trials))
    if (trials.length === 1) return [fatal]
    const { trial } = answer.death
    // The outcomes before the fatal trial went down with the process.
    const before =
      trial === undefined ? await runSingly(trials) : await run(trials.slice(0, Math.min(trial, trials.length - 1)))
    if (before.some(endedBadly)) return before
    return [...before.slice(0, trials.length - 1), fatal]
  }

  async function runSingly(trials: Trial[]): Promise<Outcome[]> {
    const outcomes: Outcome[] = []
    for (const trial of trials) {
      outcomes.push(...(await run([trial])))
      if (outcomes.some(endedBadly)) break
    }
    return outcomes
  }

  async function findDelay(trials: Trial[], due: Due): Promise<Delay | undefined> {
    const request = { entry, trials: packTrials(trials), due }
    const answer = await module.ask('findDelay', request, limitsFor(longest(trials)))
    if ('reply' in answer) {
      if (answer.reply?.onClock) setbacks += SETBACKS.waited
      retireIfFlooded(answer.reply?.whileOpen)
      return answer.reply
    }
    const trial = trials[answer.death.trial ?? 0] ?? trials[0]
    return trial && { trial, due: [], whileOpen: outcomeOf(answer.death, trial.bytes.length), onClock: false }
  }

  async function sample(load: Load, gauge: Gauge): Promise<Sample> {
    const bytes = Buffer.byteLength(load.unit) * load.times
    const answer = await module.ask('sample', { entry, load, gauge }, limitsFor(bytes))
    if ('death' in answer) {
      return { outcome: outcomeOf(answer.death, bytes), milliseconds: 0, events: 0, dataLength: 0 }
    }
    retireIfFlooded(answer.reply.outcome)
    return answer.reply
  }

  const inTurn = createTurns()
  return {
    run: gather(inTurn, runBatches),
    findDelay: (trials, due) => inTurn(() => findDelay(trials, due)),
    sample: (load, gauge) => inTurn(() => sample(load, gauge)),
    get setbacks() {
      return setbacks
    },
  }
}

function longest(trials: Trial[]): number {
  return trials.reduce((most, { bytes }) => Math.max(most, bytes.length), 0)
}
