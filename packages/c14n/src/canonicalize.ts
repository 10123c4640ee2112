import {
  type Document,
  type DomNode,
  type Element,
  isBytes,
  type NodeSet,
  type ParseOptions,
  replayDom,
  type StartTag,
  type SubsetHandler,
  XmlError,
} from '@xmlseal/xml-nodeset'
import { readWhole, scanWhole, sourceLength } from '@xmlseal/xml-nodeset/internal'
import { chosenMethod, type MethodOptions } from './algorithms.js'
import { writerInto } from './canonical-writer.js'
import { type CanonicalLimits, OutputLimit } from './output/output-limit.js'
import { WholeOutput } from './output/whole-output.js'
import { canonicalizeMinimally } from './rules/minimal.js'

/** The options of `canonicalize`. Those of the parser apply when the input is a string or bytes. */
export interface CanonicalizeOptions extends MethodOptions, Omit<ParseOptions, 'idAttributes'> {
  readonly limits?: Partial<CanonicalLimits>
}

type Nodes = Document | Element | NodeSet | DomNode
type Input = string | Uint8Array | Nodes

const isText = (input: Input): input is string | Uint8Array => typeof input === 'string' || isBytes(input)
const isNodeSet = (input: Input): input is NodeSet => typeof input === 'object' && 'root' in input

/** A tree replays itself, so that only a program that makes trees has their code in its bundle. */
function replay(nodes: Nodes, handler: SubsetHandler): void {
  if ('nodeType' in nodes) replayDom(nodes, handler)
  else nodes.replay(handler)
}

/** For a tree that has no source, this is about the length that its text would have. */
function lengthOf(input: Input): number {
  if (isText(input)) return input.length
  const known = 'document' in input ? sourceLength(input.document) : undefined
  if (known !== undefined) return known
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
  replay('document' in input ? input.document : input, handler)
  return length
}

/** The canonical form in one array that nothing else refers to. It is charged to `limit`. */
export function canonicalOctets(input: Input, options: CanonicalizeOptions, limit: OutputLimit): Uint8Array {
  const output = new WholeOutput(limit)
  const writer = writerInto(output, options)
  if (isText(input)) scanWhole(readWhole(input, options), writer, options)
  else replay(input, writer)
  return output.finish()
}

/**
 * Returns the canonical form, as UTF-8. An element is canonicalized in its context, with what it inherits from its
 * ancestors, and so is a W3C DOM element. It returns the whole result or throws.
 *
 * @example
 * canonicalize(`<a y='2' x="1"/>`) // the bytes of <a x="1" y="2"></a>
 * canonicalize(element, { algorithm: EXCLUSIVE_C14N, inclusivePrefixes: ['xs'] })
 */
export function canonicalize(input: Input, options: CanonicalizeOptions = {}): Uint8Array {
  const { family } = chosenMethod(options)
  if (!isText(input) && !Object(input).nodeType && typeof Object(input).replay !== 'function')
    throw new XmlError(
      'ERR_INVALID_ARGUMENT',
      'The input must be a string, bytes, a document, an element or a node-set.',
    )
  const { limits, relativeNamespaces } = options
  if (family === 'minimal')
    return canonicalizeMinimally(isNodeSet(input) ? canonicalize(input, { limits, relativeNamespaces }) : input)
  const limit = new OutputLimit(limits)
  limit.addInput(lengthOf(input))
  return canonicalOctets(input, options, limit)
}
