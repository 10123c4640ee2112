// Canonical XML section 2.3: the output is UTF-8, and certain characters are written as references.
import type { SourceSpan } from '@xmlseal/xml-nodeset'

/** Takes the next octets. They are overwritten after the call, so a sink that keeps them must copy them. */
export type Sink = (chunk: Uint8Array) => void

export const IN_TEXT = /[&<>\r]/g
export const IN_ATTRIBUTE = /[&<"\t\n\r]/g

export type SourceChunk = NonNullable<SourceSpan['plain']>

const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
}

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

  writeEscaped(text: string, special: RegExp): void {
    let written = 0
    for (special.lastIndex = 0; special.test(text); special.lastIndex = written) {
      const at = special.lastIndex - 1
      this.write(text.slice(written, at) + REFERENCES[text[at]])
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
    }
    spareBuffer = buffer
  }

  #endRun({ text, offset }: SourceChunk): void {
    this.#source = undefined
    this.write(text.slice(this.#start - offset, this.#end - offset))
  }
}
