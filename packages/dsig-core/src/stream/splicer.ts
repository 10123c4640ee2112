// Passes a stream's bytes through signStream. Those before the signature's place go out at once, and the rest follow
// the signature.
import { concatBytes, type ParsedChunk, spliceBytes } from '@xmlseal/xml-nodeset'
import { insertAt, insertInEmptyTag, spelling } from '../sign/place/placement.js'
import type { Place } from './place-finder.js'
import { cannotStream, needsSecondPass, openSource, type StreamSource } from './source.js'

/** Up to this many bytes after the signature's place are kept in memory. A longer rest is read in a second pass. */
const LONGEST_REST = 4 * 2 ** 20

export class Splicer {
  /** The chunks that hold the signature's place, or that may still turn out to hold it. */
  private readonly window: { bytes: Uint8Array; text: string }[] = []
  /** The text offset at which the window starts. */
  private start = 0
  private isPlaced = false
  private rest: Uint8Array[] | undefined = []
  private restStart = 0
  private size = 0
  private encoding = 'utf-8'
  private lineEnd = ''

  constructor(
    private readonly source: StreamSource,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** Takes a chunk whose events have been seen, and yields the bytes that surely come before the signature. */
  *take({ bytes, text, encoding, settled, hasDoctype }: ParsedChunk, place: Place | undefined): Generator<Uint8Array> {
    if (hasDoctype) throw cannotStream('signing a document with a DOCTYPE')
    if (encoding === 'iso-2022-jp') throw cannotStream('signing a document in ISO-2022-JP')
    this.encoding = encoding
    this.lineEnd ||= /\r\n|\n|\r(?=.)/s.exec(text)?.[0] ?? ''
    this.size += bytes.length
    if (this.isPlaced) return this.keep(bytes)

    const { window } = this
    window.push({ bytes: new Uint8Array(bytes), text })
    this.restStart = this.size
    this.isPlaced = place !== undefined
    while (!place && window.length > 0 && this.start + window[0].text.length <= settled) {
      const [passed] = window.splice(0, 1)
      this.start += passed.text.length
      if (passed.bytes.length > 0) yield passed.bytes
    }
  }

  private keep(bytes: Uint8Array): void {
    if (this.size - this.restStart <= LONGEST_REST) this.rest?.push(new Uint8Array(bytes))
    else if (typeof this.source === 'function') this.rest = undefined
    else throw needsSecondPass('much of the stream comes after the place of the signature')
  }

  spell(xml: string): string {
    return spelling(this.lineEnd, this.encoding)(xml)
  }

  async *finish(signature: string, { ancestors, offset, isInEmptyTag }: Place): AsyncGenerator<Uint8Array, void> {
    const { encoding, window } = this
    const { name } = ancestors[ancestors.length - 1].qname
    const insert = isInEmptyTag ? insertInEmptyTag(name, offset - this.start, encoding) : insertAt(offset - this.start)
    const bytes = concatBytes(window.map((chunk) => chunk.bytes))
    yield spliceBytes({ bytes, text: window.map(({ text }) => text).join(''), encoding }, insert(signature))
    yield* this.rest ?? this.readRestAgain()
  }

  /** A changed source throws at its end. The output stays one chunk behind, so that it is then never complete. */
  private async *readRestAgain(): AsyncGenerator<Uint8Array, void> {
    let read = 0
    let held: Uint8Array | undefined
    for await (const chunk of openSource(this.source, this.signal)) {
      const part = new Uint8Array(chunk.subarray(Math.max(0, this.restStart - read)))
      read += chunk.length
      if (part.length === 0) continue
      if (held) yield held
      held = part
    }
    if (held) yield held
  }
}
