// RSAKeyValue: XML Signature 1.1 section 4.5.2.2.
import type { KeyComponents } from '@xmlseal/keys'
import type { ElementReader, Markup } from '@xmlseal/xml-nodeset'
import { base64Child, type Writer } from '../syntax.js'

type RsaKey = Extract<KeyComponents, { type: 'rsa' }>

export function readRsaKeyValue(reader: ElementReader): RsaKey {
  const [n, e] = ['Modulus', 'Exponent'].map((name) => base64Child(reader, name))
  reader.end()
  return { type: 'rsa', n, e }
}

export const writeRsaKeyValue = ({ n, e }: RsaKey, ds: Writer): Markup =>
  ds('RSAKeyValue', [ds('Modulus', n), ds('Exponent', e)])
