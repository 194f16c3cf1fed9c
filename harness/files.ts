import { accessSync, constants, mkdirSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { UsageError } from './usage-error.ts'

/** Refuses a file that cannot be written before the work, not after it. */
export function prepareFile(what: string, file: string): void {
  writing(what, file, () => {
    mkdirSync(dirname(file), { recursive: true })
    const existing = statSync(file, { throwIfNoEntry: false })
    if (existing?.isDirectory()) throw new Error('it is a folder')
    accessSync(existing ? file : dirname(file), constants.W_OK)
  })
}

/** `what` is the subject of the error's sentence. */
export function writing<Result>(what: string, file: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw new UsageError(`${what} cannot be written to ${file}: ${(error as Error).message}.`)
  }
}
