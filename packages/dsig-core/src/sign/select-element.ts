// Finding what `sign` is asked to sign, and giving it an id.
import { onlyWithId } from '@xmlseal/transforms'
import {
  type Document,
  type Edit,
  type Element,
  isNCName,
  quote,
  trimSpace,
  writeElement,
  XmlError,
} from '@xmlseal/xml-nodeset'
import { select } from '@xmlseal/xpath'
import { askCaller } from '../errors.js'
import { invalid } from '../options/shape.js'
import { newId } from './ids.js'
import type { Selector, SignOptions } from './options.js'

const WSU = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd'

export function selectElement(document: Document, selector: Selector, { namespaces }: SignOptions): Element {
  if (typeof selector === 'function') {
    const element = askCaller('the selector function', 'ERR_UNRESOLVED', () => selector(document))
    if (element?.type === 'element' && element.document === document) return element
    throw new XmlError(
      'ERR_UNRESOLVED',
      'the selector function must return an element of the document that it is given',
    )
  }
  if (selector.startsWith('#')) return onlyWithId(selector.slice(1), document.getElementsById(selector.slice(1)))
  const [first, second] = select(document, selector, {
    namespaces: { ...Object.fromEntries(document.documentElement.namespaces), ...namespaces },
  })
  if (first?.type === 'element' && !second) return first
  const found = !first
    ? 'nothing; a name in a default namespace needs a prefix from namespaces'
    : second
      ? 'more than one node'
      : 'no element'
  throw new XmlError('ERR_UNRESOLVED', `${quote(selector)} must select one element, but selects ${found}`)
}

/** The id that an element has, preferring one that is unique. */
export function idOf(element: Element): string | undefined {
  const ids = element.attributes.filter(({ isId }) => isId).map(({ textContent }) => trimSpace(textContent))
  return ids.find((id) => id !== '' && element.document.getElementsById(id).length === 1) ?? ids.find((id) => id !== '')
}

export function spanOf(element: Element): NonNullable<Element['span']> {
  const { span } = element
  if (span) return span
  throw new XmlError(
    'ERR_UNSUPPORTED',
    `${quote(element.path)} comes from an entity, so nothing can be written into it or beside it`,
  )
}

export function addingId(element: Element, name = 'Id'): { id: string; edit: Edit } {
  const attributes: Record<string, string> = {}
  if (name === 'wsu:Id') {
    const bound = element.namespaces.get('wsu')
    if (bound === undefined) attributes['xmlns:wsu'] = WSU
    else if (bound !== WSU)
      throw new XmlError('ERR_INVALID_ARGUMENT', 'the prefix wsu is bound to another namespace', element.position)
  } else if (name === 'xmlns' || (name !== 'xml:id' && !isNCName(name)))
    throw invalid(`idAttribute must be a name without a prefix, xml:id or wsu:Id; not ${quote(name)}`)
  if (element.attributes.some((attribute) => attribute.name === name))
    throw invalid(`the ${name} of ${quote(element.path)} is empty; fill it in, or choose another idAttribute`)
  const id = newId()
  attributes[name] = id
  const { contentStart, end } = spanOf(element)
  const offset = contentStart - (contentStart === end ? '/>' : '>').length
  const xml = writeElement('a', attributes).xml.slice('<a'.length, -'/>'.length)
  return { id, edit: { start: offset, end: offset, xml } }
}
