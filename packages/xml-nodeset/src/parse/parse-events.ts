import { CHUNK_SIZE, decodeInChunks } from '../decode/decode.js'
import { type Position, XmlError } from '../errors.js'
import type { XmlHandler } from '../events.js'
import { overLimit, PARSE_LIMITS, resolveLimits } from '../limits.js'
import { isBytes } from '../text/bytes.js'
import { advance, START } from '../text/position.js'
import { detached } from '../text/strings.js'
import type { Source } from '../tree/nodes.js'
import { type ParseOptions, Parser } from './parser.js'

/** V8 discards the compiled code of a class when its last object is collected, as between two documents. */
let _specimen: Parser | undefined
const makeSpecimen = (): Parser => new Parser({} as XmlHandler, {}, () => START)

/** They are copies, so that a value that a caller keeps does not keep the whole text. */
function inChunks(text: string): { text: string; chunks: string[]; encoding: undefined } {
  const chunks: string[] = []
  for (let at = 0; at < text.length; at += CHUNK_SIZE) chunks.push(detached(text.slice(at, at + CHUNK_SIZE)))
  return { text, chunks, encoding: undefined }
}

export function checkInput(xml: string | Uint8Array, options: ParseOptions): void {
  if (typeof xml !== 'string' && !isBytes(xml))
    throw new XmlError('ERR_INVALID_ARGUMENT', 'the document must be a string or a Uint8Array')
  const limits = resolveLimits(PARSE_LIMITS, options.limits)
  if (xml.length > limits.inputSize)
    throw new XmlError(
      'ERR_LIMIT',
      `${overLimit(limits, 'inputSize', 'the document is too large to hold in memory')}, or use streaming`,
    )
}

/** Parses a document into `handler`, without making a tree. It is known to be well-formed only when this returns. */
export function parseEvents(xml: string | Uint8Array, handler: XmlHandler, options: ParseOptions = {}): Source {
  checkInput(xml, options)
  const { text, chunks, encoding } = typeof xml === 'string' ? inChunks(xml) : decodeInChunks(xml)
  const locate = (offset: number): Position => advance(START, text.slice(0, offset), '')
  // saxes lets a lone high surrogate swallow the character after it.
  const surrogate = encoding || !/[\ud800-\udfff]/.test(text) ? -1 : text.search(/\p{Surrogate}/u)
  if (surrogate >= 0)
    throw new XmlError('ERR_XML_MALFORMED', 'the string holds half of a surrogate pair', locate(surrogate))

  _specimen ??= makeSpecimen()
  const parser = new Parser(handler, options, locate)
  for (const chunk of chunks) parser.write(chunk)
  parser.end()
  return { text, encoding, hasDoctype: parser.hasDoctype }
}
