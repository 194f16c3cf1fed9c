import { Document, type PartialOptions } from './document.ts'
import type { Schema } from './read-schema.ts'
import { type Partials, snapshotsOf } from './snapshots.ts'

export interface PartialParser<Snapshot = unknown, Final = Snapshot> {
  /** Returns the snapshot for the text so far, or undefined while there is nothing to show. */
  push(piece: string): Snapshot | undefined
  /** Returns the finished value, or throws if the text is not a whole document. */
  end(): Final
  /** The latest snapshot, also after an error. */
  readonly snapshot: Snapshot | undefined
}

export function createPartialParser<Snapshot = unknown, Final = Snapshot>(
  schema?: Schema,
  options?: PartialOptions,
): PartialParser<Snapshot, Final> {
  const document = new Document(schema, options)
  return {
    push(piece) {
      document.read(piece)
      if (document.failure) throw document.failure
      return document.snapshot as Snapshot | undefined
    },
    end() {
      document.end()
      return document.result() as Final
    },
    get snapshot() {
      return document.snapshot as Snapshot | undefined
    },
  }
}

export function parsePartials<Snapshot = unknown, Final = Snapshot>(
  pieces: AsyncIterable<string> | Iterable<string>,
  schema?: Schema,
  options?: PartialOptions,
): Partials<Snapshot, Final> {
  // Made out here, so that a wrong schema throws at the call and not at the first piece.
  return snapshotsOf(pieces, new Document(schema, options))
}
