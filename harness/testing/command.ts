import { spawn } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll } from 'vitest'
import { packageRoot } from '../../src/corpus/package-root.ts'

export const MAIN = join(packageRoot, 'dist/harness/cli/main.js')

/** All but the check whose verdicts rest on a clock. */
export const CLOCK_FREE = ['--check', 'golden,resplit,reframe,generated,liveness']

/** Each parser costs a run of the command, so only CI tries them all. */
export function sampled(parsers) {
  return process.env.MUTANTS === 'all' ? parsers : parsers.filter((_, index) => index % 10 === 0)
}

// Loading extra certificates can triple the time that Node takes to start, and no test needs them.
const QUICK_START = { NODE_EXTRA_CA_CERTS: undefined }

/** Starts a program. `done` gives its exit code and output. */
export function start(program, args, { cwd = packageRoot, env = {} } = {}) {
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, CI: 'true', FORCE_COLOR: undefined, NO_COLOR: undefined, ...env },
  })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text
    })
  }
  return { child, done: new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output }))) }
}

export function command(args, options = {}) {
  return start(process.execPath, [MAIN, ...args], { ...options, env: QUICK_START }).done
}

export async function judge(parser, args = [], options = {}) {
  const { code, stdout, stderr } = await command([parser, '--reporter', 'json', ...args], options)
  if (code === 2) throw new Error(stderr)
  const report = JSON.parse(stdout)
  return { ...report, code, rules: report.causes.map(({ rule }) => rule) }
}

/** Runs a report's replay command through a shell, as its reader would. */
export async function replay({ replay: line }, options = {}) {
  const script = `${line.replace('npx sse-conformance', '"$0" "$1"')} --reporter json`
  const { code, stdout } = await start('sh', ['-c', script, process.execPath, MAIN], { ...options, env: QUICK_START })
    .done
  return { ...JSON.parse(stdout), code }
}

/** A folder that is removed after the calling file's tests. `write` puts a file in it and returns the path. */
export function scratch({ linkPackage = true } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'sse-conformance-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  function write(name, text) {
    const path = join(folder, name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text)
    return path
  }
  if (linkPackage) {
    mkdirSync(join(folder, 'node_modules'))
    symlinkSync(packageRoot, join(folder, 'node_modules/sse-conformance'))
  }
  return { folder, write }
}

export function alive(pid) {
  try {
    // A container's first process may never collect the dead.
    return process.kill(pid, 0) && !(existsSync('/proc') && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8')))
  } catch {
    return false
  }
}
