// The syntax of same-document URIs (XML Signature 1.1 section 4.4.3.3, and the XPointer Framework).
import { isNCName, quote, trimSpace, XmlError } from '@xmlseal/xml-nodeset'

/** The whole document, or the element that has `id`. */
export interface SubtreePointer {
  readonly id: string | undefined
  readonly comments: boolean
}

export interface XPathPointer {
  readonly expression: string
  readonly namespaces: ReadonlyMap<string, string>
}

export const isSameDocument = (uri: string | undefined): uri is string => uri === '' || uri?.startsWith('#') === true

const MAX_PARTS = 256
const SCHEME = /[ \t\r\n]*([^\s()^]+)\(/y
const ROOT_OR_ID = /^\s*(?:\/|id\(\s*(?:'([^'\s]+)'|"([^"\s]+)")\s*\))\s*$/

export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    // A "%" that starts no escape stands for itself.
    return text
  }
}

function refuseMalformed(pointer: string): never {
  throw new XmlError('ERR_SIGNATURE_MALFORMED', `The pointer ${quote(pointer)} is not a well-formed XPointer.`)
}

function* parts(pointer: string): Generator<{ scheme: string; data: string }> {
  for (let at = 0, count = 0; at < pointer.length; count++) {
    if (count === MAX_PARTS)
      throw new XmlError('ERR_LIMIT', `An XPointer has too many parts: the limit is ${MAX_PARTS}.`)
    SCHEME.lastIndex = at
    const scheme = SCHEME.exec(pointer)?.[1]
    if (scheme === undefined) refuseMalformed(pointer)
    const start = SCHEME.lastIndex
    at = start
    for (let depth = 1; depth > 0; at++) {
      if (at >= pointer.length) refuseMalformed(pointer)
      if (pointer[at] === '^' && /[()^]/.test(pointer.charAt(at + 1))) at++
      else if (pointer[at] === '(') depth++
      else if (pointer[at] === ')') depth--
    }
    yield { scheme, data: pointer.slice(start, at - 1).replace(/\^([()^])/g, '$1') }
  }
}

/** An `element()` pointer is an id, or none for the document, and then the positions of child elements. */
function elementSchemeAsXPath(data: string): string | undefined {
  const [id, ...positions] = data.split('/')
  if (!(id === '' ? positions.length > 0 : isNCName(id))) return undefined
  if (!positions.every((position) => /^[1-9][0-9]*$/.test(position))) return undefined
  return (id && `id('${id}')`) + positions.map((position) => `/*[${position}]`).join('')
}

function pointerParts(pointer: string, { elementScheme }: { readonly elementScheme: boolean }): XPathPointer[] {
  let namespaces: ReadonlyMap<string, string> = new Map()
  const pointers: XPathPointer[] = []
  for (const { scheme, data } of parts(pointer)) {
    const equals = data.indexOf('=')
    if (scheme === 'xpointer') pointers.push({ expression: data, namespaces })
    else if (scheme === 'xmlns' && equals > 0)
      namespaces = new Map(namespaces).set(trimSpace(data.slice(0, equals)), trimSpace(data.slice(equals + 1)))
    else if (scheme === 'element' && elementScheme)
      pointers.push({ expression: elementSchemeAsXPath(data) ?? refuseMalformed(pointer), namespaces })
    else
      throw new XmlError(
        'ERR_UNSUPPORTED',
        `The XPointer part ${quote(`${scheme}(${data})`)} is not supported; use xmlns() and xpointer().`,
      )
  }
  return pointers
}

/** Reads the parameter of the XPointer transform. Of the expressions, the first that selects anything counts. */
export function parseXPointer(pointer: string): XPathPointer[] {
  if (pointer === '') refuseMalformed(pointer)
  return pointerParts(isNCName(pointer) ? `element(${pointer})` : pointer, { elementScheme: true })
}

/** Reads a same-document URI as a subtree, or as expressions, of which the first that selects anything counts. */
export function parseFragment(uri: string): SubtreePointer | XPathPointer[] {
  if (uri === '') return { id: undefined, comments: false }
  const pointer = percentDecoded(uri.slice(1))
  if (pointer === '')
    throw new XmlError('ERR_SIGNATURE_MALFORMED', 'The URI "#" names nothing; the URI of the whole document is "".')
  if (!pointer.includes('(')) return { id: pointer, comments: false }

  const pointers = pointerParts(pointer, { elementScheme: false })
  const simple = pointers.length === 1 && ROOT_OR_ID.exec(pointers[0].expression)
  return simple ? { id: simple[1] ?? simple[2], comments: true } : pointers
}
