// GeneralName: RFC 5280 section 4.2.1.6.
import type { BerReader } from '@xmlseal/keys/internal'
import { toHex, toLatin1 } from '../encoding/bytes.js'
import { type DistinguishedName, readName } from './name-der.js'
import { nameKey } from './name-match.js'
import { formatName } from './name-text.js'

const FORMS = [
  'otherName',
  'rfc822Name',
  'dNSName',
  'x400Address',
  'directoryName',
  'ediPartyName',
  'uniformResourceIdentifier',
  'iPAddress',
  'registeredID',
] as const

const CONTEXT_SPECIFIC = 0x80

export interface GeneralName {
  readonly form: (typeof FORMS)[number]
  /** For comparing: the text, the `nameKey` of a directory name, or octets in hexadecimal. */
  readonly value: string
  /** For messages. */
  readonly text: string
}

export function directoryName(name: DistinguishedName): GeneralName {
  return { form: 'directoryName', value: nameKey(name), text: formatName(name) }
}

export function readGeneralName(reader: BerReader): GeneralName {
  const tag = reader.peek() ?? 0
  const number = tag & 0x1f
  const form = FORMS[number]
  if (!form || (tag & 0xc0) !== CONTEXT_SPECIFIC) return reader.fail('a name has an unknown form')
  const plain = (text: string): GeneralName => ({ form, value: text, text })
  switch (form) {
    case 'directoryName':
      return directoryName(readName(reader.contents()))
    case 'rfc822Name':
    case 'dNSName':
    case 'uniformResourceIdentifier':
      return plain(toLatin1(reader.contents(CONTEXT_SPECIFIC | number)))
    case 'iPAddress':
      return plain(toHex(reader.contents(CONTEXT_SPECIFIC | number)))
    default:
      return plain(toHex(reader.element()))
  }
}
