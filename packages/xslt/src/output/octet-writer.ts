// Characters to the octets of the result. Each is paid for, so the budget bounds the output.
import { concatBytes, quote, XmlError } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'
import { checkSize } from '../size-limit.js'
import type { Encoding } from './encodings.js'

const CHUNK_LENGTH = 16 * 1024
const BEYOND_ASCII = /[^\0-\x7e]/gu

export class OctetWriter {
  private readonly chunks: Uint8Array[] = []
  private length = 0
  private pending: string

  constructor(
    readonly encoding: Encoding,
    private readonly budget: WorkBudget,
  ) {
    this.pending = encoding.byteOrderMark ? '\uFEFF' : ''
  }

  private refuse(char: string): never {
    throw new XmlError(
      'ERR_XSLT',
      `The stylesheet's result has ${quote(char)} where no character reference can stand, and ${this.encoding.label} lacks it; use UTF-8.`,
    )
  }

  /** `escaped` is given pieces of bounded length. `spell` writes a character that the encoding lacks. */
  write(text: string, escaped?: (piece: string) => string, spell?: (char: string) => string): void {
    const { holds } = this.encoding
    for (let start = 0, end = 0; start < text.length; start = end) {
      end = start + CHUNK_LENGTH
      if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++
      let piece = text.slice(start, end)
      if (escaped) piece = escaped(piece)
      if (holds)
        piece = piece.replace(BEYOND_ASCII, (char) => (holds(char) ? char : (spell?.(char) ?? this.refuse(char))))
      // Going through an encoding's table is slower.
      this.budget.spend(holds ? 2 * piece.length : piece.length)
      this.pending += piece
      if (this.pending.length >= CHUNK_LENGTH) this.flush()
    }
  }

  private flush(): void {
    const chunk = this.encoding.encode(this.pending)
    this.pending = ''
    this.length += chunk.length
    checkSize(this.length)
    this.chunks.push(chunk)
  }

  finish(): Uint8Array {
    this.flush()
    return concatBytes(this.chunks)
  }
}
