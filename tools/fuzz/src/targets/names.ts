import { formatName, parseName, sameName } from '@xmlseal/x509/names'
import { bytesOf, textOf } from '../target.js'

export const sources = /x509\/src\/names\//

export const words = [
  ',CN=',
  '+O=',
  ';OID.2.5.4.3=',
  '/C=',
  '\\20',
  '\\C3',
  '\\x',
  '""',
  '#0c01',
  '#1e02',
  '#1c04',
  'ß',
  '\u0301',
]

export const seeds = (): Uint8Array[] =>
  [
    'CN=a\\, b\\20+OU=\\C3\\A9,O=x,C=CH',
    'CN = "a ""b"" \\" c"; OID.2.5.4.10 = x; E=a@a.test',
    '/C=US/O=A/B, Inc./CN=\\xC3\\xA9+serialNumber=1',
    '1.2.3=#0c0161,DC=#1e020061,L=#1c0400000061,ST=#140161,UID=#300302010a',
  ].map(bytesOf)

export function run(input: Uint8Array): void {
  const name = parseName(textOf(input))
  const printed = formatName(name)
  // Escapes can make the text longer than a name may be.
  if (printed.length < 2 ** 16 && !sameName(name, printed)) throw new Error('a name differs from its printed form')
}
