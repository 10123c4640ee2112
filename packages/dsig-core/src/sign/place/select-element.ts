// Finding what `sign` is asked to sign, and giving it an id.
import { onlyWithId } from '@xmlseal/transforms'
import {
  type Document,
  type Edit,
  type Element,
  isNCName,
  NodeSet,
  quote,
  type StartTag,
  trimSpace,
  writeElement,
  XmlError,
} from '@xmlseal/xml-nodeset'
import { select } from '@xmlseal/xpath'
import { askCaller } from '../../errors.js'
import { invalid } from '../../options/shape.js'
import { newId } from '../compose/ids.js'
import type { Selector, SignOptions } from '../options.js'
import { endOfAttributes } from './source.js'

const WSU = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd'

const STRING_LITERAL = /"[^"]*"|'[^']*'/g
/** A name before a single colon. Two colons follow the name of an axis. */
const PREFIX = /[^\s:/[\]()@,|=!<>+*$]+(?=:[^:])/g

/** Every namespace that each of these prefixes is bound to, anywhere in the document. */
function meaningsOf(prefixes: readonly string[], document: Document): Map<string, Set<string>> {
  const meanings = new Map(prefixes.map((prefix) => [prefix, new Set<string>()]))
  const startElement = ({ declarations }: StartTag): void => {
    for (const { prefix, uri } of declarations) meanings.get(prefix)?.add(uri)
  }
  const skip = (): void => {}
  const others = { endElement: skip, text: skip, comment: skip, processingInstruction: skip }
  NodeSet.subtree(document).replay({ startElement, startPartialElement: startElement, ...others })
  return meanings
}

/** The caller's prefixes win over the root element's. Any other must have one meaning in the whole document. */
function namespacesFor(expression: string, document: Document, given: SignOptions['namespaces']) {
  const namespaces = { ...Object.fromEntries(document.documentElement.namespaces), ...given }
  const used = expression.replace(STRING_LITERAL, ' ').match(PREFIX) ?? []
  const unbound = used.filter((prefix) => prefix !== 'xml' && !Object.hasOwn(namespaces, prefix))
  if (unbound.length === 0) return namespaces
  const declared = [...meaningsOf(unbound, document)].flatMap(([prefix, uris]) => {
    if (uris.size <= 1) return [...uris].map((uri) => [prefix, uri])
    throw invalid(
      `The prefix ${quote(prefix)} in ${quote(expression)} stands for ${uris.size} namespaces in this document. Say which one is meant by using a prefix from namespaces.`,
    )
  })
  return { ...Object.fromEntries(declared), ...namespaces }
}

export function selectElement(document: Document, selector: Selector, { namespaces }: SignOptions): Element {
  if (typeof selector === 'function') {
    const element = askCaller('the selector function', 'ERR_UNRESOLVED', () => selector(document))
    if (element?.type === 'element' && element.document === document) return element
    throw new XmlError(
      'ERR_UNRESOLVED',
      'The selector function must return an element of the document that it is given.',
    )
  }
  if (selector.startsWith('#')) return onlyWithId(selector.slice(1), document.getElementsById(selector.slice(1)))
  const [first, second] = select(document, selector, { namespaces: namespacesFor(selector, document, namespaces) })
  if (first?.type === 'element' && !second) return first
  const found = !first
    ? 'nothing. A name in a default namespace needs a prefix from namespaces'
    : second
      ? 'more than one node'
      : 'no element'
  throw new XmlError(
    'ERR_UNRESOLVED',
    `The expression ${quote(selector)} must select one element, but it selects ${found}.`,
  )
}

/** The id that an element has, preferring one that is unique. */
export function idOf(element: Element): string | undefined {
  const ids = element.attributes.filter(({ isId }) => isId).map(({ textContent }) => trimSpace(textContent))
  return ids.find((id) => id !== '' && element.document.getElementsById(id).length === 1) ?? ids.find((id) => id !== '')
}

/** A new id for an element, and the edit that writes it as the attribute `name`. */
export function addingId(element: Element, name = 'Id'): { id: string; edit: Edit } {
  const attributes: Record<string, string> = {}
  if (name === 'wsu:Id') {
    const bound = element.namespaces.get('wsu')
    if (bound === undefined) attributes['xmlns:wsu'] = WSU
    else if (bound !== WSU)
      throw new XmlError(
        'ERR_INVALID_ARGUMENT',
        'The target cannot be given a wsu:Id, because the prefix wsu is bound to another namespace there.',
        element.position,
      )
  } else if (name === 'xmlns' || (name !== 'xml:id' && !isNCName(name)))
    throw invalid(`The option idAttribute must be a name without a prefix, xml:id or wsu:Id, not ${quote(name)}.`)
  if (element.attributes.some((attribute) => attribute.name === name))
    throw invalid(`The ${name} of ${quote(element.path)} is empty. Fill it in, or choose another idAttribute.`)
  const id = newId()
  attributes[name] = id
  const offset = endOfAttributes(element)
  const xml = writeElement('a', attributes).xml.slice('<a'.length, -'/>'.length)
  return { id, edit: { start: offset, end: offset, xml } }
}
