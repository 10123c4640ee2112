// GeneralName: RFC 5280 section 4.2.1.6.
import type { AsnType } from 'asn1js'
import * as pkijs from 'pkijs'
import { childrenOf } from '../encoding/asn1.js'
import { toHex } from '../encoding/bytes.js'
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

export function generalName({ type, value }: pkijs.GeneralName): GeneralName {
  const form = FORMS[type]
  if (form === 'directoryName') return directoryName(readName(new Uint8Array(value.valueBeforeDecode)))
  const text =
    typeof value === 'string'
      ? value
      : toHex(form === 'iPAddress' ? value.valueBlock.valueHexView : value.valueBeforeDecodeView)
  return { form, value: text, text }
}

export function generalNames(list: AsnType): GeneralName[] {
  return childrenOf(list).map((schema) => generalName(new pkijs.GeneralName({ schema })))
}
