// Generated from schemas/manifest.json by `npm run types`. Edit the schema instead.

/**
 * What `export` writes beside its copy of the corpus. Later releases may add properties without changing `version`.
 */
export interface Manifest {
  /**
   * The version of this format.
   */
  version: 1
  corpusVersion: number
  cases: {
    /**
     * The files are `<id>.sse` and `<id>.json`.
     */
    id: string
    suite: string
    since: number
    /**
     * That of its main rule.
     */
    level: 'MUST' | 'SHOULD'
    /**
     * All that it exercises.
     */
    features: string[]
    /**
     * Of each file, in hexadecimal.
     */
    sha256: {
      sse: string
      json: string
    }
  }[]
}
