// KeyValue: XML Signature 1.1 section 4.5.2.

import type { Steps } from '@xmlseal/digest/internal'
import { type KeyComponents, type PublicKey, publicKeyComponents } from '@xmlseal/keys'
import { publicKeyFromComponentsSteps } from '@xmlseal/keys/internal'
import { type Element, type ElementReader, type Markup, XmlError } from '@xmlseal/xml-nodeset'
import { DSIG, DSIG_MORE, DSIG11, invalid, isEmpty, isNamed, readerOf, type Writer } from '../syntax.js'
import type { KeyInfoContent } from '../write/content.js'
import type { Declarations } from './declarations.js'
import { readDsaKeyValue, writeDsaKeyValue } from './dsa-key-value.js'
import { readEcKeyValue, writeEcKeyValue } from './ec-key-value.js'
import { readRfc4050, writeRfc4050 } from './rfc4050.js'
import { readRsaKeyValue, writeRsaKeyValue } from './rsa-key-value.js'

type Form = (reader: ElementReader) => KeyComponents | undefined

const FORMS: readonly (readonly [namespace: string, localName: string, read: Form])[] = [
  [DSIG, 'RSAKeyValue', readRsaKeyValue],
  [DSIG, 'DSAKeyValue', readDsaKeyValue],
  [DSIG11, 'ECKeyValue', readEcKeyValue],
  [DSIG_MORE, 'ECDSAKeyValue', readRfc4050],
]

/** Reads what a `KeyValue` may hold. Any other element is kept for the caller. */
export function* readKey(element: Element, found: Declarations): Steps<void> {
  const read = FORMS.find(([namespace, localName]) => isNamed(element, namespace, localName))?.[2]
  const components = read?.(readerOf(element))
  if (!components) return void found.unknown.push(element)
  found.spendKey(element)
  found.keys.push(yield* publicKeyFromComponentsSteps(components))
}

export function* readKeyValue(element: Element, found: Declarations): Steps<void> {
  const [key, second] = element.children
  if (second) readerOf(element).refuse('holds more than one key')
  if (key) yield* readKey(key, found)
  else if (!isEmpty(element)) found.unknown.push(element)
}

function writeKey(key: KeyComponents<string>, form: KeyInfoContent['keyValue'], ds: Writer): Markup {
  if (key.type === 'ec' && form === 'rfc4050') return writeRfc4050(key.curve, key.point)
  if (key.type === 'ec' && typeof form === 'object') return writeEcKeyValue(key.curve, key.point, form)
  if (form !== true)
    throw invalid("The option keyInfo.keyValue must be true or, for an EC key, 'rfc4050' or curve parameters.")
  if (key.type === 'ec') return writeEcKeyValue(key.curve, key.point)
  if (key.type === 'rsa') return writeRsaKeyValue(key, ds)
  if (key.type === 'dsa') return writeDsaKeyValue(key, ds)
  throw new XmlError('ERR_UNSUPPORTED', 'KeyValue has no form for an EdDSA key. Use keyInfo.derEncodedKeyValue.')
}

export const writeKeyValue = (key: PublicKey, form: KeyInfoContent['keyValue'], ds: Writer): Markup =>
  ds('KeyValue', [writeKey(publicKeyComponents(key), form, ds)])
