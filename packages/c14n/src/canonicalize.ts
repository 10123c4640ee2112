import {
  type ByteSource,
  concatBytes,
  type Document,
  type DomNode,
  type Element,
  isBytes,
  type NodeSet,
  type ParseOptions,
  parseEvents,
  parseStream,
  replayDom,
  type StartTag,
  type SubsetHandler,
  XmlError,
} from '@xmlseal/xml-nodeset'
import { chosenMethod, type MethodOptions } from './algorithms.js'
import { canonicalizeMinimally } from './minimal.js'
import { type CanonicalLimits, OutputLimit } from './output-limit.js'
import { type CanonicalWriter, createCanonicalWriter } from './writer.js'

/** The parser's options apply when the input is text or bytes. */
export interface CanonicalizeOptions extends MethodOptions, Omit<ParseOptions, 'idAttributes'> {
  readonly limits?: Partial<CanonicalLimits>
}

type Input = string | Uint8Array | Document | Element | NodeSet | DomNode

const isNodeSet = (input: Input): input is NodeSet => typeof input === 'object' && 'root' in input

/** Where the events come from. A tree replays itself, so that only a program that makes trees has their code. */
function deliver(input: Input, handler: SubsetHandler, options: ParseOptions): void {
  if (typeof input === 'string' || isBytes(input)) parseEvents(input, handler, options)
  else if ('nodeType' in input) replayDom(input, handler)
  else input.replay(handler)
}

/** Of a tree that has no source, about the length that its text would have. */
function lengthOf(input: Input): number {
  if (typeof input === 'string' || isBytes(input)) return input.length
  if ('document' in input && input.document.source) return input.document.source.text.length
  let length = 0
  const add = (text: string, more = ''): void => {
    length += 1 + text.length + more.length
  }
  const startElement = ({ qname, attributes, declarations }: StartTag): void => {
    add(qname.name)
    for (const { qname, value } of attributes) add(qname.name, value)
    for (const { prefix, uri } of declarations) add(prefix, uri)
  }
  const leaves = { text: (value: string) => add(value), comment: add, processingInstruction: add }
  const handler = { ...leaves, startElement, startPartialElement: startElement, endElement() {} }
  deliver('document' in input ? input.document : input, handler, {})
  return length
}

function writerInto(chunks: Uint8Array[], count: (length: number) => void, options: MethodOptions): CanonicalWriter {
  return createCanonicalWriter((chunk) => {
    count(chunk.length)
    chunks.push(chunk.slice())
  }, options)
}

/** The canonical form of a node-set in one array that nothing else refers to. It is charged to `limit`. */
export function canonicalOctets(nodeSet: NodeSet, options: MethodOptions, limit: OutputLimit): Uint8Array {
  const chunks: Uint8Array[] = []
  const writer = writerInto(chunks, (length) => limit.addOutput(length), options)
  nodeSet.replay(writer)
  writer.flush()
  return chunks.length === 1 ? chunks[0] : concatBytes(chunks)
}

/**
 * The canonical form, as UTF-8. An element is canonicalized in its context, with what it inherits from its ancestors;
 * that holds for a W3C DOM element too. It returns the whole result or throws.
 *
 * @example
 * canonicalize(`<a y='2' x="1"/>`) // the bytes of <a x="1" y="2"></a>
 * canonicalize(element, { algorithm: EXCLUSIVE_C14N, inclusivePrefixes: ['xs'] })
 */
export function canonicalize(input: Input, options: CanonicalizeOptions = {}): Uint8Array {
  const { family } = chosenMethod(options)
  if (
    typeof input !== 'string' &&
    !isBytes(input) &&
    !Object(input).nodeType &&
    typeof Object(input).replay !== 'function'
  )
    throw new XmlError(
      'ERR_INVALID_ARGUMENT',
      'the input must be a string, bytes, a document, an element or a node-set',
    )
  if (family === 'minimal')
    return canonicalizeMinimally(
      isNodeSet(input)
        ? canonicalize(input, { limits: options.limits, relativeNamespaces: options.relativeNamespaces })
        : input,
    )
  const limit = new OutputLimit(options.limits)
  limit.addInput(lengthOf(input))
  const chunks: Uint8Array[] = []
  const writer = writerInto(chunks, (length) => limit.addOutput(length), options)
  deliver(input, writer, options)
  writer.flush()
  return chunks.length === 1 ? chunks[0] : concatBytes(chunks)
}

/**
 * The canonical form of a whole document of any size, read only as fast as the output is taken. A fault late in the
 * document throws after earlier chunks were yielded, so use the output only once the iteration has ended.
 *
 * @example
 * await pipeline(canonicalizeStream(createReadStream('in.xml')), createWriteStream('out.xml'))
 */
export async function* canonicalizeStream(
  source: ByteSource,
  options: CanonicalizeOptions & { readonly signal?: AbortSignal } = {},
): AsyncGenerator<Uint8Array, void> {
  const overall = new OutputLimit(options.limits)
  // What one chunk of input gives is held in memory, so earlier input must not pay for it.
  let held = new OutputLimit(options.limits)
  const count = (length: number): void => {
    overall.addOutput(length)
    held.addOutput(length)
  }
  const chunks: Uint8Array[] = []
  const writer = writerInto(chunks, count, options)
  let read = 0
  for await (const { text, settled } of parseStream(source, writer, options)) {
    read += text.length
    overall.addInput(text.length)
    writer.flush()
    held = new OutputLimit(options.limits)
    held.addInput(read - settled)
    yield* chunks.splice(0)
  }
  writer.flush()
  yield* chunks
}
