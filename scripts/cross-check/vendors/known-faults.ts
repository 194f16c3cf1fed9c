import { reportOn } from '../report.ts'

const FAULTS = [
  { sdk: 'cohere', rule: 'dialect.opaque-text', what: 'cohere-ai ends silently when a text delta holds [DONE]' },
  { sdk: 'braintrust', rule: 'sse.crlf-across-reads', what: 'braintrust throws when a read ends between CR and LF' },
]

/** Runs the command on two SDKs, each of which has one known fault and must be failed for nothing else. */
export function checkKnownFaults(): string[] {
  return FAULTS.flatMap(({ sdk, rule, what }) => {
    const causes = reportOn(`./scripts/cross-check/sdks/${sdk}.ts`, 'golden,resplit,reframe,generated').causes
    const failed = causes.flatMap((cause) => (cause.status === 'failed' ? cause.rule : []))
    if (failed.join() !== rule) return [`The suite should fail ${sdk} for ${rule} alone, but fails it for [${failed}]`]
    console.log(`The suite finds that ${what}`)
    return []
  })
}
