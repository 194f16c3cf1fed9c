// Generated from schemas/protocol.json by `npm run types`. Edit the schema instead.

/**
 * One line between the harness and a command given with `--cmd`. See spec/protocol.md.
 */
export type ProtocolLine = AdapterRequest | AdapterReply

/**
 * One stream for a fresh parser. Later releases may add properties without changing `protocol`.
 */
export interface AdapterRequest {
  protocol: 1
  id: number
  suite: string
  /**
   * Each is one read, in base64. One may be empty.
   */
  chunks: string[]
  /**
   * In the suite `semantic`: the schema that the parser is given.
   */
  schema?: {
    [k: string]: unknown
  }
  /**
   * In the suites of partial JSON: the run is timed, so reply with the last snapshot alone.
   */
  lastOnly?: true
}
/**
 * It has `output`, `error` or both. A property that is null counts as absent.
 */
export interface AdapterReply {
  /**
   * That of the request.
   */
  id: number
  /**
   * What the parser gave, in order. For a dialect it may instead be the one message or text that the parser returned.
   */
  output?:
    | unknown[]
    | {
        [k: string]: unknown
      }
    | string
    | null
  /**
   * What the parser threw, after that output.
   */
  error?: string | null
  /**
   * For each output, how many chunks the parser had taken. The end of the stream counts as one more.
   */
  reads?: number[] | null
  /**
   * The time spent parsing, without that for base64 and for the reply.
   */
  milliseconds?: number | null
}
