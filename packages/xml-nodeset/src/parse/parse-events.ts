// Parsing a document that is in memory.
import { CHUNK_SIZE, decode, decodeInChunks } from '../decode/decode.js'
import { detectEncoding } from '../decode/encoding.js'
import { type Position, XmlError } from '../errors.js'
import type { XmlHandler } from '../events.js'
import { overLimit, PARSE_LIMITS, resolveLimits } from '../limits.js'
import { advance, START } from '../source/position.js'
import type { SourceHandler } from '../source/source-events.js'
import { type Source, SourceText } from '../source/source-text.js'
import { Utf8Source } from '../source/utf8-source.js'
import { isBytes } from '../text/bytes.js'
import { detached } from '../text/strings.js'
import { type ParseOptions, Parser } from './parser.js'

const positionIn = (text: string, offset: number): Position => advance(START, text.slice(0, offset), '')

function checkInput(xml: string | Uint8Array, options: ParseOptions): void {
  if (typeof xml !== 'string' && !isBytes(xml))
    throw new XmlError('ERR_INVALID_ARGUMENT', 'The document must be a string or a Uint8Array.')
  const limits = resolveLimits(PARSE_LIMITS, options.limits)
  if (xml.length > limits.inputSize) {
    const problem = overLimit(limits, 'inputSize', 'The document is too large to hold in memory')
    throw new XmlError('ERR_LIMIT', `${problem.slice(0, -1)}, or use streaming.`)
  }
  if (typeof xml === 'string' && /[\ud800-\udfff]/.test(xml)) {
    // With the flag u, a whole pair is one character beyond this range.
    const half = xml.search(/[\ud800-\udfff]/u)
    if (half >= 0)
      throw new XmlError('ERR_XML_MALFORMED', 'The string holds half of a surrogate pair.', positionIn(xml, half))
  }
}

/** Checks a document's type and size, and copies it into UTF-8. Bytes that claim to be UTF-8 are checked later. */
export function readWhole(xml: string | Uint8Array, options: ParseOptions): SourceText {
  checkInput(xml, options)
  if (typeof xml === 'string') return new SourceText(Utf8Source.fromText(xml), undefined, xml)
  if (detectEncoding(xml) === 'utf-8') return new SourceText(Utf8Source.copyOf(xml), 'utf-8', undefined)
  const { text, encoding } = decode(xml)
  return new SourceText(Utf8Source.fromText(text), encoding, text)
}

/** Parses a document without decoding it. */
export function scanWhole(source: SourceText, handler: SourceHandler, options: ParseOptions): void {
  // An error needs the text for its position. So invalid bytes are reported in place of any other fault.
  const parser = new Parser(handler, options, (offset) => positionIn(source.text, offset))
  parser.writeWhole(source.utf8)
  source.length = parser.settled
  source.hasDoctype = parser.hasDoctype
  parser.end()
}

/** The chunks are copies, so that a value which a handler keeps does not keep the whole text in memory. */
function inChunks(text: string): { text: string; chunks: string[]; encoding: undefined } {
  const chunks: string[] = []
  for (let start = 0; start < text.length; ) {
    const end = start + CHUNK_SIZE - ((text.codePointAt(start + CHUNK_SIZE - 1) ?? 0) > 0xffff ? 1 : 0)
    chunks.push(detached(text.slice(start, end)))
    start = end
  }
  return { text, chunks, encoding: undefined }
}

/** Parses a document into `handler`, without making a tree. It is known to be well-formed only when this returns. */
export function parseEvents(xml: string | Uint8Array, handler: XmlHandler, options: ParseOptions = {}): Source {
  checkInput(xml, options)
  const { text, chunks, encoding } = typeof xml === 'string' ? inChunks(xml) : decodeInChunks(xml)
  const parser = new Parser(handler, options, (offset) => positionIn(text, offset))
  for (const chunk of chunks) parser.write(chunk)
  parser.end()
  return { text, encoding, hasDoctype: parser.hasDoctype }
}
