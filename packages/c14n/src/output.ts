// Canonical XML section 2.3: the output is UTF-8, and certain characters are written as references.
import type { SourceSpan } from '@xmlseal/xml-nodeset'

/** Takes the next octets. They are overwritten after the call, so a sink that keeps them must copy them. */
export type Sink = (chunk: Uint8Array) => void

export type SourceChunk = NonNullable<SourceSpan['plain']>

interface Escapes {
  /** By character code, up to that of ">": what to write in place of that character. */
  readonly references: readonly (string | undefined)[]
  /** Finds any of those characters. */
  readonly pattern: RegExp
}

const escapes = (references: Record<string, string>): Escapes => ({
  references: Array.from({ length: 64 }, (_, code) => references[String.fromCharCode(code)]),
  pattern: new RegExp(`[${Object.keys(references).join('')}]`),
})

export const IN_TEXT: Escapes = escapes({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#xD;' })
export const IN_ATTRIBUTE: Escapes = escapes({
  '&': '&amp;',
  '<': '&lt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
})

/** Characters that are gathered for one call of the encoder. */
const CAPACITY = 16 * 1024

const encoder = new TextEncoder()
/** Allocating a buffer takes as long as writing a small document. */
let spareBuffer: Uint8Array | undefined

export class Output {
  /** What is not encoded yet is `pending`, and then a run of the source. */
  #pending = ''
  #source: SourceChunk | undefined
  #start = 0
  #end = 0

  constructor(private readonly sink: Sink) {}

  write(text: string): void {
    if (this.#source) this.#endRun(this.#source)
    if (text.length > CAPACITY) this.flush()
    this.#pending += text
    if (this.#pending.length > CAPACITY) this.flush()
  }

  writeEscaped(text: string, { references, pattern }: Escapes): void {
    let written = 0
    for (let at = pattern.test(text) ? 0 : text.length; at < text.length; at++) {
      const code = text.charCodeAt(at)
      const reference = code < 64 && references[code]
      if (!reference) continue
      this.write(text.slice(written, at) + reference)
      written = at + 1
    }
    this.write(text.slice(written))
  }

  /** Writes source text that is canonical as it stands. Neighbouring pieces are taken together. */
  copy(source: SourceChunk, start: number, end: number): void {
    if (source !== this.#source || start !== this.#end) {
      if (this.#source) this.#endRun(this.#source)
      this.#source = source
      this.#start = start
    }
    this.#end = end
  }

  flush(): void {
    if (this.#source) this.#endRun(this.#source)
    const buffer = spareBuffer ?? new Uint8Array(4 * CAPACITY)
    // The sink may write another document.
    spareBuffer = undefined
    while (this.#pending !== '') {
      const { read, written } = encoder.encodeInto(this.#pending, buffer)
      this.#pending = this.#pending.slice(read)
      this.sink(buffer.subarray(0, written))
      // The next sink can see all of the buffer.
      buffer.fill(0, 0, written)
    }
    spareBuffer = buffer
  }

  #endRun({ text, offset }: SourceChunk): void {
    this.#source = undefined
    this.write(text.slice(this.#start - offset, this.#end - offset))
  }
}
