import { BraintrustStream } from 'braintrust'
import type { Body } from './shared/offline.ts'

export default function parse(body: Body) {
  return new BraintrustStream(body)
}
