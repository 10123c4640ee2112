// A W3C DOM document as text that parses back to the same nodes. XMLSerializer does not promise that: it can write a
// carriage return as it is, which the next parser reads as a line feed.
import { quote, XmlError } from '../errors.js'
import { overLimit, PARSE_LIMITS, type ParseLimits, resolveLimits } from '../limits.js'
import { NamespaceResolver } from '../parse/namespaces.js'
import { DOCTYPE_NOT_ALLOWED, type ParseOptions } from '../parse/parser.js'
import { replaceEach } from '../text/strings.js'
import { isNCName, isQualifiedName } from '../text/syntax.js'
import {
  checkedValue,
  type DomNode,
  type DomVisitor,
  type NamedDomNode,
  NodeType,
  nameOf,
  openElement,
  refuse,
  refuseNode,
  visitDescendants,
} from './dom-node.js'

interface DomDoctype extends DomNode {
  readonly publicId?: string | null
  readonly systemId?: string | null
}

// U+0085, U+2028 and U+2029 need no reference in XML 1.0, but xmldom reads them as line ends.
const SPECIAL_IN_TEXT = /[&<>\r\x85\u2028\u2029]/g
const SPECIAL_IN_VALUE = /[&<"\t\n\r\x85\u2028\u2029]/g
const NOT_FOR_CDATA = /\]\]>|[\r\x85\u2028\u2029]/
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

function escaped(text: string, special: RegExp): string {
  if (text.search(special) < 0) return text
  return replaceEach(
    text,
    special,
    ([char]) => ENTITIES[char] ?? `&#x${char.charCodeAt(0).toString(16).toUpperCase()};`,
  )
}

/** xmldom stores a value twice, and an assignment changes only one copy. A program could then read the other. */
function soleValue(node: DomNode & { readonly data?: unknown; readonly value?: unknown }, forbidden?: RegExp): string {
  const value = checkedValue(node, forbidden)
  if ((node.data ?? node.value ?? value) !== value)
    refuse(`The DOM node ${quote(node.nodeName)} has two different values. Set it with textContent or setAttribute.`)
  return String(value)
}

/** A public or system identifier in quotes. xmldom leaves the document's own quotes around it. */
function literal(id: string): string {
  const bare = id.replace(/^(["'])(.*)\1$/s, '$2')
  if (!bare.includes('"')) return `"${bare}"`
  return bare.includes("'") ? refuse("XML cannot hold the identifier in the DOM's doctype.") : `'${bare}'`
}

/** The internal subset is left out, since its attribute defaults would add what the DOM does not have. */
function doctype(node: DomDoctype): string {
  const { nodeName, publicId, systemId } = node
  if (!isQualifiedName(nodeName)) refuseNode(node)
  if (publicId) return `<!DOCTYPE ${nodeName} PUBLIC ${literal(publicId)} ${literal(systemId ?? '')}>`
  return systemId ? `<!DOCTYPE ${nodeName} SYSTEM ${literal(systemId)}>` : `<!DOCTYPE ${nodeName}>`
}

class Serializer implements DomVisitor {
  readonly pieces: string[] = []
  readonly #namespaces: NamespaceResolver
  #size = 0

  constructor(
    private readonly limits: ParseLimits,
    private readonly allowsDoctype: boolean,
  ) {
    this.#namespaces = new NamespaceResolver(limits, [], refuse)
  }

  startElement(element: NamedDomNode): void {
    const { tag, written } = openElement(element, this.#namespaces)
    const names = new Set<string>()
    for (const attribute of Array.from(element.attributes ?? [])) {
      const name = nameOf(attribute)
      if (names.has(name)) refuse(`The attribute ${quote(name)} is given twice.`)
      names.add(name)
      soleValue(attribute)
    }
    this.#write(`<${tag.qname.name}`)
    for (const [name, value] of written) this.#write(` ${name}="${escaped(value, SPECIAL_IN_VALUE)}"`)
    this.#write(element.firstChild ? '>' : '/>')
  }

  endElement(element: NamedDomNode): void {
    this.#namespaces.close()
    if (element.firstChild) this.#write(`</${nameOf(element)}>`)
  }

  leaf(node: DomNode, isTopLevel: boolean): void {
    const { nodeType } = node
    if (nodeType === NodeType.TEXT || nodeType === NodeType.CDATA)
      this.#write(isTopLevel ? this.#spaceOutsideRoot(node) : this.#text(node))
    // A comment or an instruction has no references, so it cannot hold a carriage return.
    else if (nodeType === NodeType.COMMENT) this.#write(`<!--${soleValue(node, /--|-$|\r/)}-->`)
    else if (nodeType === NodeType.INSTRUCTION) this.#write(this.#instruction(node))
    else if (nodeType !== NodeType.DOCTYPE || !isTopLevel) refuseNode(node)
    else if (this.allowsDoctype) this.#write(doctype(node))
    else refuse(DOCTYPE_NOT_ALLOWED, 'ERR_NOT_ALLOWED')
  }

  #text(node: DomNode): string {
    const value = soleValue(node)
    const staysCdata = node.nodeType === NodeType.CDATA && !NOT_FOR_CDATA.test(value)
    return staysCdata ? `<![CDATA[${value}]]>` : escaped(value, SPECIAL_IN_TEXT)
  }

  /** xmldom keeps this white space, and a byte order mark, as text. None may come before the XML declaration. */
  #spaceOutsideRoot(node: DomNode): string {
    const value = soleValue(node)
    if (!/^\uFEFF?[ \t\r\n]*$/.test(value)) refuse('The DOM document has text outside the root element.')
    return this.pieces.length === 0 ? '' : value
  }

  #instruction(node: DomNode): string {
    const { nodeName } = node
    // xmldom keeps the XML declaration as a processing instruction.
    const isDeclaration = nodeName === 'xml' && this.pieces.length === 0
    if (!isNCName(nodeName) || (nodeName.toLowerCase() === 'xml' && !isDeclaration)) refuseNode(node)
    const data = soleValue(node, isDeclaration ? /\?>/ : /\?>|\r|^[ \t\n]/)
    return data === '' ? `<?${nodeName}?>` : `<?${nodeName} ${data}?>`
  }

  #write(markup: string): void {
    // An empty node counts too, so that a DOM whose siblings form a circle is refused in the end.
    this.#size += markup.length || 1
    if (this.#size > this.limits.inputSize)
      refuse(overLimit(this.limits, 'inputSize', 'The document is too large to hold in memory'), 'ERR_LIMIT')
    if (markup !== '') this.pieces.push(markup)
  }
}

/** Whether `value` is a W3C DOM node of any kind, from any realm. */
export function isDomNode(value: unknown): value is DomNode {
  return typeof value === 'object' && value !== null && typeof (value as DomNode).nodeType === 'number'
}

/**
 * Copies a W3C DOM document into text, which `parse` reads as the nodes that `canonicalize` sees in the DOM. Parse the
 * text with the same options, since some limits are checked only then.
 */
export function serializeDom(document: DomNode, options: Pick<ParseOptions, 'dtd' | 'limits'> = {}): string {
  if (!isDomNode(document) || document.nodeType !== NodeType.DOCUMENT)
    refuse('A DOM node must be a whole Document. For an element, pass its ownerDocument.', 'ERR_INVALID_ARGUMENT')
  const serializer = new Serializer(resolveLimits(PARSE_LIMITS, options.limits), options.dtd === true)
  try {
    visitDescendants(document, serializer)
    return serializer.pieces.join('')
  } catch (cause) {
    if (cause instanceof XmlError) throw cause
    throw new XmlError('ERR_INVALID_ARGUMENT', 'The object cannot be read as a W3C DOM document.', undefined, { cause })
  }
}
