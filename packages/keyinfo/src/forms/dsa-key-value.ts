// DSAKeyValue: XML Signature 1.1 section 4.5.2.1.
import type { KeyComponents } from '@xmlseal/keys'
import type { ElementReader, Markup } from '@xmlseal/xml-nodeset'
import { base64Child, keyOctets, type Writer } from '../syntax.js'

type DsaKey = Extract<KeyComponents, { type: 'dsa' }>

/** Undefined when P, Q or G is left to the application's context. */
export function readDsaKeyValue(reader: ElementReader): DsaKey | undefined {
  const optional = (name: string) => {
    const child = reader.optional(name)
    return child && keyOctets(reader.enter(child))
  }
  const p = optional('P')
  const q = p && base64Child(reader, 'Q')
  const g = optional('G')
  const y = base64Child(reader, 'Y')
  optional('J')
  if (optional('Seed')) base64Child(reader, 'PgenCounter')
  reader.end()
  return p && q && g && { type: 'dsa', p, q, g, y }
}

export const writeDsaKeyValue = ({ p, q, g, y }: DsaKey, ds: Writer): Markup =>
  ds('DSAKeyValue', [ds('P', p), ds('Q', q), ds('G', g), ds('Y', y)])
