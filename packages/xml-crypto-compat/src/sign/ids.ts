// The ids by which references name their elements.
import { attributesOf, elementsIn, isDeclaration } from '../dom/nodes.js'
import { isXPointer } from '../engine/processor.js'
import { leftOut } from '../errors.js'

const WSU_NAMESPACE = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd'
const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/'

export interface IdSettings {
  readonly idMode: 'wssecurity' | undefined
  readonly idAttributes: readonly string[]
  /** The ids `_0`, `_1` and so on run on through all the signatures of one SignedXml. */
  nextId(): string
}

/** Returns a function that gives an element's id, after adding one that is not yet in use if it has none. */
export function idGiver(
  document: Document,
  { idMode, idAttributes, nextId }: IdSettings,
): (element: Element) => string {
  const isWsSecurity = idMode === 'wssecurity'
  const names = isWsSecurity ? ['Id'] : idAttributes
  let taken: Set<string> | undefined

  return (element) => {
    const candidates = attributesOf(element).filter((each) =>
      isWsSecurity ? each.namespaceURI === WSU_NAMESPACE : !isDeclaration(each),
    )
    const [existing] = names.flatMap((name) => candidates.filter(({ localName }) => localName === name))
    if (existing && isXPointer(existing.value)) leftOut(`An id with a parenthesis, such as '${existing.value}',`)
    if (existing) return existing.value

    taken ??= new Set(
      elementsIn(document)
        .flatMap(attributesOf)
        .filter(({ localName }) => /^id$/i.test(localName) || idAttributes.includes(localName))
        .map(({ value }) => value),
    )
    let id = nextId()
    while (taken.has(id)) id = nextId()
    if (isWsSecurity) {
      element.setAttributeNS(XMLNS_NAMESPACE, 'xmlns:wsu', WSU_NAMESPACE)
      element.setAttributeNS(WSU_NAMESPACE, 'wsu:Id', id)
    } else element.setAttribute('Id', id)
    return id
  }
}
