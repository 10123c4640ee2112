// What a caller could read in a Signature, in a form that can be compared between two parsers. Comments, prefixes and
// white space in text are left out, since callers serialize a signature again and change its line ends.
import type { Element as TreeElement } from '@xmlseal/xml-nodeset'
import { attributesOf, childrenOf, isDeclaration, isElement, isText } from '../dom/nodes.js'

interface Entry {
  readonly namespace: string
  readonly content: string
}

/** One entry for each element, level by level. */
export type Outline = readonly Entry[]

type Attribute = readonly [name: string, value: string]

// xmldom takes U+0085, U+2028 and U+2029 for line ends.
const SPACE = /[ \t\r\n\x85\u2028\u2029]/g

/** NUL separates the parts, since XML cannot hold it. */
function entry(namespace: string, localName: string, attributes: Attribute[], children: number, text: string): Entry {
  const written = attributes.map(([name, value]) => `${name}=${value.replace(SPACE, ' ')}`).sort()
  return { namespace, content: [localName, children, text.replace(SPACE, ''), ...written].join('\0') }
}

export function outlineOfDom(signature: Element): Outline {
  const elements = [signature]
  const outline: Entry[] = []
  for (const element of elements) {
    const known = elements.length
    let text = ''
    for (const child of childrenOf(element))
      if (isElement(child)) elements.push(child)
      else if (isText(child)) text += child.nodeValue
    const attributes = attributesOf(element)
      .filter((attribute) => !isDeclaration(attribute))
      .map(({ name, value }): Attribute => [name, value])
    outline.push(entry(element.namespaceURI ?? '', element.localName, attributes, elements.length - known, text))
  }
  return outline
}

export function outlineOfTree(root: TreeElement): Outline {
  const elements = [root]
  const outline: Entry[] = []
  for (const element of elements) {
    const known = elements.length
    let text = ''
    for (let child = element.firstChild; child; child = child.nextSibling)
      if (child.type === 'element') elements.push(child)
      else if (child.type === 'text') text += child.textContent
    const attributes = element.attributes.map(({ name, textContent }): Attribute => [name, textContent])
    outline.push(entry(element.namespaceURI, element.localName, attributes, elements.length - known, text))
  }
  return outline
}

/** An element that was cut out of its document may have lost its namespaces. One that it still has must be right. */
export function agrees(outline: Outline, element: TreeElement): boolean {
  const actual = outlineOfTree(element)
  const fits = ({ namespace, content }: Entry, index: number): boolean =>
    content === actual[index].content && (namespace === '' || namespace === actual[index].namespace)
  return outline.length === actual.length && outline.every(fits)
}
