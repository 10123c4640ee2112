// Writing to open descriptors. Node's own standard streams drop the rest of a short write to a file, and report a
// failure only later, so the command writes to the descriptors itself.
import { writeSync } from 'node:fs'
import { fileError } from './file-error.js'

export const STANDARD_OUTPUT = 1
export const STANDARD_ERROR = 2

/** What a shell reports for a program that SIGPIPE ended, so that it never passes for "valid". */
const CLOSED_PIPE_STATUS = 141
const RETRY_MS = 2

/** Writes all of `bytes`, at `position` or else at the descriptor's own, or throws the system's error. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done)
    } catch (error) {
      // Another program may have left a shared pipe non-blocking, and its reader is behind.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS)
    }
  }
}

function writeContent(descriptor: number, content: string | Uint8Array): void {
  // A Windows console shows UTF-8 correctly only through Node's stream.
  const stream = process.platform === 'win32' ? [undefined, process.stdout, process.stderr][descriptor] : undefined
  if (stream?.isTTY) stream.write(content)
  else writeAll(descriptor, typeof content === 'string' ? Buffer.from(content) : content)
}

/** Writes a result. If the reader has gone, as `head` does when it has seen enough, the command ends quietly. */
export function writeResult(descriptor: number, name: string, content: string | Uint8Array): void {
  try {
    writeContent(descriptor, content)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') process.exit(CLOSED_PIPE_STATUS)
    throw fileError('write', name, error)
  }
}

export const print = (content: string | Uint8Array): void => writeResult(STANDARD_OUTPUT, 'standard output', content)

/** Writes a message to standard error. If that fails there is nowhere to say so, and the exit status stays as it is. */
export function printMessage(text: string): void {
  try {
    writeContent(STANDARD_ERROR, text)
  } catch {}
}
