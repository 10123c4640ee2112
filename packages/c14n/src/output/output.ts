// Strings and ranges of source, gathered as UTF-8 and handed on in chunks.
import type { Utf8Source } from '@xmlseal/xml-nodeset/internal'

/** Takes the next octets. They are overwritten after the call, so a sink that keeps them must copy them. */
export type Sink = (chunk: Uint8Array) => void

export interface Escapes {
  /** By character code, up to that of "?": what to write in place of that character. */
  readonly references: readonly (string | undefined)[]
  /** Finds any of those characters. */
  readonly pattern: RegExp
}

/** Prepares a table from characters to their references for `writeEscaped`. */
export function escapes(table: Readonly<Record<string, string>>): Escapes {
  const references: (string | undefined)[] = new Array(64).fill(undefined)
  for (const character of Object.keys(table)) references[character.charCodeAt(0)] = table[character]
  return { references, pattern: new RegExp(`[${Object.keys(table).join('')}]`) }
}

export const CHUNK_SIZE = 32 * 1024
/** Up to this many bytes, a loop is quicker than a call into the platform. */
const SHORT = 32

const encoder = /* @__PURE__ */ new TextEncoder()
const NO_BUFFER = /* @__PURE__ */ new Uint8Array(0)
/** Allocating a buffer takes as long as writing a small document, so the last one is kept. It holds only zeros. */
let spareBuffer: Uint8Array | undefined

/** Every chunk ends with a whole character. */
export class Output {
  #buffer: Uint8Array = NO_BUFFER
  #length = 0
  /** After the buffer's content comes either this text, or a range of source that grows while its neighbours are added. */
  #pending = ''
  #source: Utf8Source | undefined
  #start = 0
  #end = 0

  constructor(private readonly sink: Sink) {}

  write(text: string): void {
    if (this.#source) this.#endRange(this.#source)
    if (text.length > CHUNK_SIZE) this.#endText()
    this.#pending += text
    if (this.#pending.length > CHUNK_SIZE / 4) this.#endText()
  }

  writeEscaped(text: string, { references, pattern }: Escapes): void {
    let written = 0
    for (let at = pattern.test(text) ? 0 : text.length; at < text.length; at++) {
      const code = text.charCodeAt(at)
      const reference = code < 64 && references[code]
      if (!reference) continue
      this.write(at > written ? text.slice(written, at) + reference : reference)
      written = at + 1
    }
    this.write(written === 0 ? text : text.slice(written))
  }

  /** Writes a range of the source as it stands. */
  copy(source: Utf8Source, start: number, end: number): void {
    if (source !== this.#source || start !== this.#end) {
      if (this.#source) this.#endRange(this.#source)
      else this.#endText()
      this.#source = source
      this.#start = start
    }
    this.#end = end
  }

  flush(): void {
    if (this.#source) this.#endRange(this.#source)
    else this.#endText()
    if (this.#buffer === NO_BUFFER) return
    this.#drain()
    spareBuffer = this.#buffer
    this.#buffer = NO_BUFFER
  }

  /** How many octets are in the buffer. */
  protected get buffered(): number {
    return this.#length
  }

  #endRange(source: Utf8Source): void {
    this.#source = undefined
    this.appendRange(source, this.#start, this.#end)
  }

  protected appendRange({ bytes }: Utf8Source, start: number, end: number): void {
    for (let at = start; at < end; ) {
      if (this.#length + SHORT > this.#buffer.length) this.#makeRoom()
      const buffer = this.#buffer
      let length = this.#length
      if (end - at <= SHORT) while (at < end) buffer[length++] = bytes[at++]
      else {
        let stop = Math.min(end, at + buffer.length - length)
        while ((bytes[stop] & 0xc0) === 0x80) stop--
        buffer.set(bytes.subarray(at, stop), length)
        length += stop - at
        at = stop
      }
      this.#length = length
    }
  }

  #endText(): void {
    let rest = this.#pending
    this.#pending = ''
    while (rest !== '') {
      if (this.#length + SHORT > this.#buffer.length) this.#makeRoom()
      // The few characters between two ranges, such as "></", are not worth a call into the platform.
      if (rest.length <= 4 && this.#appendAscii(rest)) return
      const { read, written } = encoder.encodeInto(rest, this.#buffer.subarray(this.#length))
      this.#length += written
      rest = rest.slice(read)
    }
  }

  #appendAscii(text: string): boolean {
    for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) >= 0x80) return false
    for (let i = 0; i < text.length; i++) this.#buffer[this.#length++] = text.charCodeAt(i)
    return true
  }

  #makeRoom(): void {
    if (this.#buffer !== NO_BUFFER) this.#drain()
    else {
      this.#buffer = spareBuffer ?? new Uint8Array(CHUNK_SIZE)
      spareBuffer = undefined
    }
  }

  #drain(): void {
    const length = this.#length
    if (length === 0) return
    this.#length = 0
    this.sink(this.#buffer.subarray(0, length))
    // A sink can see the whole buffer behind its chunk, and the next sink may be another caller's.
    this.#buffer.fill(0, 0, length)
  }
}
