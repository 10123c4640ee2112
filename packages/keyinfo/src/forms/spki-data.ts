// SPKIData: XML Signature 1.1 section 4.5.6, and RFC 3075 section 4.4.6.

import type { Steps } from '@xmlseal/digest/internal'
import { curves, type KeyComponents } from '@xmlseal/keys'
import { publicKeyFromComponentsSteps } from '@xmlseal/keys/internal'
import { decodeBase64, type Element, type Markup, trimSpace, XmlError } from '@xmlseal/xml-nodeset'
import { checkedBytes, DSIG, invalid, isEmpty, isNamed, readerOf, type Writer } from '../syntax.js'
import type { Declarations } from './declarations.js'
import { member, nameOf, parseSExpression, type SExpression } from './s-expression.js'

/** `(public-key (rsa-pkcs1-sha1 (n …) (e …)))`, or the same without the inner list. Curves are as libgcrypt has them. */
function readPublicKey(publicKey: SExpression[]): KeyComponents | undefined {
  const algorithm = nameOf(publicKey[1])
  const fields = Array.isArray(publicKey[1]) ? publicKey[1] : publicKey
  function number(name: string): Uint8Array {
    const value = member(fields, name)
    if (value && !Array.isArray(value)) return value
    throw new XmlError('ERR_KEY', `The public key in SPKIData lacks its parameter ${name}.`)
  }
  if (/^rsa\b/.test(algorithm)) return { type: 'rsa', n: number('n'), e: number('e') }
  if (/^dsa\b/.test(algorithm)) return { type: 'dsa', p: number('p'), q: number('q'), g: number('g'), y: number('y') }
  if (!/^(ecc|ecdsa|eddsa)$/.test(algorithm)) return undefined
  const curveName = nameOf(member(fields, 'curve')).replace(/^NIST /, '')
  if (curveName === 'Ed25519') return { type: 'ed25519', raw: number('q').subarray(-32) }
  const curve = curves.find(({ name, oid }) => curveName === name || curveName === oid)
  return curve && { type: 'ec', curve: curve.oid, point: number('q') }
}

/** The key of each `public-key`, or else the subject of the only `cert`. A chain of several is not reduced. */
export function spkiKeys(expressions: readonly Uint8Array[]): KeyComponents[] {
  const lists = expressions.map(parseSExpression)
  if (lists.some((list) => nameOf(list).endsWith('private-key')))
    throw new XmlError('ERR_KEY', 'SPKIData holds a private key. Give the public key alone.')
  const isPublicKey = (item: SExpression | undefined): item is SExpression[] =>
    Array.isArray(item) && nameOf(item) === 'public-key'
  const subjects = lists.filter((list) => nameOf(list) === 'cert').map((list) => member(list, 'subject'))
  const holders = lists.some(isPublicKey) || subjects.length !== 1 ? lists : subjects
  return holders.filter(isPublicKey).flatMap((publicKey) => readPublicKey(publicKey) ?? [])
}

/** RFC 3075 has no SPKISexp: the text is the expression, as it is or in base64. */
function readText(element: Element): Uint8Array {
  const text = trimSpace(element.textContent)
  if (text.startsWith('(')) return new TextEncoder().encode(text)
  return decodeBase64(text.replace(/^\{|\}$/g, '')) ?? readerOf(element).refuse('holds no S-expression')
}

export function* readSpkiData(element: Element, found: Declarations): Steps<void> {
  const { children } = element
  const expressions = children.length > 0 || isEmpty(element) ? [] : [readText(element)]
  for (const child of children) {
    found.spend('keyInfoItems', child)
    if (isNamed(child, DSIG, 'SPKISexp')) expressions.push(readerOf(child).base64())
    else found.unknown.push(child)
  }
  for (const expression of expressions) found.spki.push(expression)
  for (const components of spkiKeys(expressions)) {
    found.spendKey(element)
    found.keys.push(yield* publicKeyFromComponentsSteps(components))
  }
}

export function writeSpkiData(expressions: readonly Uint8Array[], ds: Writer): Markup {
  if (expressions.length === 0) throw invalid('The option keyInfo.spki is empty.')
  const children = expressions.map((expression) => ds('SPKISexp', checkedBytes(expression, 'keyInfo.spki')))
  return ds('SPKIData', children)
}
