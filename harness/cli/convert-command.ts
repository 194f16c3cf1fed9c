import { createConverter, type Outlet, type Target, targets } from '../capture/converter.ts'
import { openSource } from '../capture/input.ts'
import { readCapture } from '../capture/read-capture.ts'
import { printable } from '../reporters/visible.ts'
import { requireKnown } from '../usage-error.ts'
import type { CaptureFlags } from './flags.ts'

export async function convertCommand(file: string | undefined, { to = '', dialect }: CaptureFlags): Promise<void> {
  requireKnown('form', [to], targets)
  const say = (label: string, sentence: string): void => void process.stderr.write(`${label}: ${printable(sentence)}\n`)
  const outlet: Outlet = {
    warn: (sentence) => say('warning', sentence),
    write: (bytes) =>
      new Promise((resolve) => {
        // Once nobody reads the output, there is no use in reading on.
        process.stdout.write(forOutput(bytes), (error) =>
          error ? process.exit(isClosedPipe(error) ? 0 : 2) : resolve(),
        )
      }),
  }
  const { repairs } = await readCapture(openSource(file), dialect, (from) =>
    createConverter(from, to as Target, outlet),
  )
  if (to === 'text' && process.stdout.isTTY) process.stdout.write('\n')
  for (const repair of repairs) say('note', `Repaired: ${repair}.`)
}

function isClosedPipe(error: NodeJS.ErrnoException): boolean {
  return error.code === 'EPIPE'
}

/** A model's words must not drive a terminal. A file or a pipe gets them as they are. */
function forOutput(bytes: Uint8Array): Uint8Array | string {
  if (!process.stdout.isTTY) return bytes
  return Buffer.from(bytes)
    .toString()
    .replace(/(?![\n\t]|\r\n)\p{Cc}/gu, printable)
}
