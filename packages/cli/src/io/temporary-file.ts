// A file that gathers a result until it is whole, and that is removed however the command ends.
import { closeSync, openSync, readSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { writeAll } from './descriptors.js'
import { writing } from './file-error.js'

export type Content = Uint8Array | AsyncIterable<Uint8Array>

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const
const PIECE_SIZE = 2 ** 20

/** A signal's listener runs only when the event loop polls, which it does between two turns. */
async function hearSignals(): Promise<void> {
  await new Promise(setImmediate)
  await new Promise(setImmediate)
}

export class TemporaryFile {
  readonly path: string
  readonly descriptor: number
  size = 0
  /** True once the file has been renamed, or holds the only whole copy of the result. */
  isKept = false
  #isOpen = true

  constructor(folder: string, name: string, mode: number | undefined) {
    this.path = join(folder, `.${name.slice(0, 48)}.${Math.random().toString(36).slice(2)}.tmp`)
    // The listeners come first, so that no signal can leave the file behind.
    for (const signal of SIGNALS) process.on(signal, this.#interrupt)
    try {
      this.descriptor = openSync(this.path, 'wx+', mode)
    } catch (error) {
      this.#stopListening()
      throw error
    }
    process.on('exit', this.#remove)
  }

  /** An error calls the file `name`. */
  async fill(content: Content, name: string): Promise<void> {
    for await (const chunk of ArrayBuffer.isView(content) ? [content] : content) {
      writing(name, () => writeAll(this.descriptor, chunk))
      this.size += chunk.length
    }
    await hearSignals()
  }

  /** The content from `start` to `end`, with each piece's position. A piece is valid until the next is read. */
  *pieces(start = 0, end = this.size): Generator<[Uint8Array, number], void> {
    const buffer = new Uint8Array(PIECE_SIZE)
    for (let position = start; position < end; ) {
      const length = readSync(this.descriptor, buffer, 0, Math.min(PIECE_SIZE, end - position), position)
      if (length === 0) throw new Error('its temporary file was cut short')
      yield [buffer.subarray(0, length), position]
      position += length
    }
  }

  /**
   * Removes the file's name, and keeps it open. A signal then needs no listener, and so it can end the command even
   * while a write to a full pipe blocks.
   */
  async unlink(): Promise<void> {
    this.#remove()
    await hearSignals()
    this.#stopListening()
  }

  /** Some file systems report a failed write only now. */
  close(): void {
    if (!this.#isOpen) return
    this.#isOpen = false
    closeSync(this.descriptor)
  }

  async dispose(): Promise<void> {
    this.close()
    await this.unlink()
  }

  readonly #remove = (): void => {
    if (!this.isKept) rmSync(this.path, { force: true })
  }

  readonly #interrupt = (signal: NodeJS.Signals): void => {
    this.#remove()
    this.#stopListening()
    process.kill(process.pid, signal)
  }

  #stopListening(): void {
    for (const signal of SIGNALS) process.off(signal, this.#interrupt)
  }
}
