// DEREncodedKeyValue: XML Signature 1.1 section 4.5.9.

import type { Steps } from '@xmlseal/digest/internal'
import type { PublicKey } from '@xmlseal/keys'
import { BIT_STRING, DerReader, SEQUENCE } from '@xmlseal/keys/der'
import { importPublicKeysSteps } from '@xmlseal/keys/internal'
import type { Element, Markup } from '@xmlseal/xml-nodeset'
import { DSIG11, isEmpty, keyOctets, readerOf, writerOf } from '../syntax.js'
import type { Declarations } from './declarations.js'

export function* readDerEncodedKeyValue(element: Element, found: Declarations): Steps<void> {
  if (isEmpty(element)) return
  const der = keyOctets(readerOf(element))
  // The import would also take a certificate, a private key or PEM.
  const members = DerReader.open(der, 'SubjectPublicKeyInfo', 'ERR_KEY')
  members.skip(SEQUENCE)
  members.skip(BIT_STRING)
  members.end()
  found.spendKey(element)
  found.keys.push(...(yield* importPublicKeysSteps(der)))
}

export const writeDerEncodedKeyValue = (key: PublicKey): Markup =>
  writerOf('dsig11', DSIG11)('DEREncodedKeyValue', key.spki)
