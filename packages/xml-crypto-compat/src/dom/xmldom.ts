// All use of xmldom and of its XPath. They edit a document for signing, so that the text comes out as xml-crypto writes
// it, and supply nodes to callers. Whatever is digested or verified is read from the engine's own parse.
import { DOMImplementation, DOMParser, XMLSerializer } from '@xmldom/xmldom'
import xpath from 'xpath'
import { fail } from '../errors.js'
import type { NamespacePrefix } from '../types.js'
import { inheritedNamespaces, isElement, NodeType } from './nodes.js'

export const newDocument = (): Document => new DOMImplementation().createDocument(null, null)

export function parseDom(xml: string): Document {
  let fault: string | undefined
  const note = (message: string): void => {
    fault ??= message
  }
  const options = {
    errorHandler: { warning: note, error: note, fatalError: note },
    // By default xmldom also changes U+0085 and U+2028, which are line ends only in XML 1.1.
    normalizeLineEndings: (text: string) => text.replace(/\r\n?/g, '\n'),
  }
  let document: Document | undefined
  try {
    document = new DOMParser(options).parseFromString(xml, 'text/xml')
  } catch (error) {
    note((error as Error).message)
  }
  if (fault === undefined && document?.documentElement) return document
  return fail('ERR_XML_MALFORMED', `The XML is not well-formed: ${fault?.split('\n')[0] ?? 'it has no element'}.`)
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

const hexReference = (char: string): string => `&#x${char.charCodeAt(0).toString(16).toUpperCase()};`

export const escapeAttribute = (value: string): string =>
  value.replace(/[&<>"\t\n\r\x85\u2028\u2029]/g, (char) => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`)

/** Writes as references the characters that the next parser could take for line ends. */
function withReferences(node: Node): Node | string {
  const value = node.nodeValue ?? ''
  if (node.nodeType === NodeType.TEXT)
    return value.replace(/[&<>\r\x85\u2028\u2029]/g, (char) => ENTITIES[char] ?? hexReference(char))
  return node.nodeType === NodeType.ATTRIBUTE ? ` ${node.nodeName}="${escapeAttribute(value)}"` : node
}

type FilteringSerializer = { serializeToString(node: Node, isHtml: boolean, filter: typeof withReferences): string }

export const serialize = (node: Node): string =>
  (new XMLSerializer() as unknown as FilteringSerializer).serializeToString(node, false, withReferences)

/** The nodes that an XPath expression selects. One that gives a number, a string or a boolean selects none. */
export function select(expression: string, context: Node, resolver?: XPathNSResolver): Node[] {
  try {
    const result = xpath.selectWithResolver(expression, context, resolver ?? null)
    return Array.isArray(result) ? result : []
  } catch (error) {
    return fail('ERR_INVALID_ARGUMENT', (error as Error).message, error)
  }
}

/** The namespace declarations that the first element selected by `docSubsetXpath` inherits from its ancestors. */
export function findAncestorNs(
  doc: Document,
  docSubsetXpath?: string,
  namespaceResolver?: XPathNSResolver,
): NamespacePrefix[] {
  const nodes = docSubsetXpath ? select(docSubsetXpath, doc, namespaceResolver) : []
  if (!nodes.every(isElement)) fail('ERR_INVALID_ARGUMENT', 'Document subset must be list of elements')
  return nodes.length === 0 ? [] : inheritedNamespaces(nodes[0])
}
