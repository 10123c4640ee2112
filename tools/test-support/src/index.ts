// What every package's tests share: loud skips, coded-error assertions, scratch folders, peer programs.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, isAbsolute, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import * as assert from 'uvu/assert'
import { remedyFor } from './remedies.js'

export const ROOT: string = fileURLToPath(new URL('../../..', import.meta.url))
export const VECTORS: string = resolve(process.env.XMLSEAL_VECTORS ?? join(ROOT, '../shared/vectors'))

/** The full path of a program on PATH. */
export function which(program: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find((path) => existsSync(path))
}

type Define = (name: string, body: () => void | Promise<void>) => void

/** `test` when every program name or absolute path is there. Otherwise a loud skip, or a failure in CI. */
export function needs(test: Define, ...requirements: string[]): Define {
  const missing = requirements.filter((need) => !(isAbsolute(need) ? existsSync(need) : which(need)))
  if (missing.length === 0) return test
  const remedies = new Set(missing.map((need) => remedyFor(need, VECTORS)))
  const message = `A test needs ${missing.join(', ')}. ${[...remedies].join(' ')}`
  if (process.env.XMLSEAL_NO_SKIPS) return (name) => test(name, () => assert.unreachable(message))
  return () => console.log(`SKIPPED: ${message}`)
}

/** Asserts that `action` throws or rejects with this code, and returns the error. Always await it. */
export async function refuses(action: () => unknown, code: string, message?: RegExp): Promise<Error> {
  try {
    await action()
  } catch (thrown) {
    const error = thrown as Error & { code?: string }
    assert.is(error.code, code, `expected ${code}, got ${error.code}: ${error.stack}`)
    if (message) assert.match(error.message, message, `expected ${message}, got: ${error.message}`)
    return error
  }
  throw new Error(`expected ${code}, but nothing was refused`)
}

let scratch: string | undefined

/** A new folder that is removed when the process ends. */
export function temporaryFolder(): string {
  if (!scratch) {
    const folder = mkdtempSync(join(tmpdir(), 'xmlseal-'))
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
    scratch = folder
  }
  return mkdtempSync(join(scratch, 'test-'))
}

/** Runs a program without a shell and returns its standard output. Throws unless it exits with 0. */
export function run(
  program: string,
  args: readonly string[],
  options: { cwd?: string; input?: string | Uint8Array; env?: NodeJS.ProcessEnv } = {},
): Buffer {
  return execFileSync(program, args, { stdio: 'pipe', maxBuffer: 2 ** 30, ...options })
}
