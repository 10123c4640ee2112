import { writeElement } from '@xmlseal/xml-nodeset'
import { base64, readWithin } from '../key-info.js'
import { keyNumbers } from '../key-numbers.js'
import { eachOf, textOf } from '../target.js'

export const sources = /keyinfo\/src\/forms\/(s-expression|spki-data)\.ts/

type Item = string | Uint8Array | Item[]

function written(item: Item): Buffer {
  const parts = Array.isArray(item) ? ['(', ...item.map(written), ')'] : [`${item.length}:`, item]
  return Buffer.concat(parts.map((part) => Buffer.from(part)))
}

export const words = [
  '()',
  '0:',
  '[1:a]',
  '(1:n)',
  '(1:e0:)',
  '(1:q1:0)',
  '(5:curve',
  '11:private-key',
  '5:P-384',
  '{',
  '}',
]

export function seeds(): Uint8Array[] {
  const { n, e, p, q, g, y, point, raw } = keyNumbers()
  const rsa = ['public-key', ['rsa-pkcs1-sha1', ...Object.entries({ n, e })]]
  return [
    rsa,
    ['cert', ['issuer', ['hash', 'md5', 'x']], ['subject', rsa]],
    ['public-key', 'dsa-sha1', ...Object.entries({ p, q, g, y })],
    ['public-key', ['ecc', ['curve', 'NIST P-256'], ['q', point]]],
    ['public-key', ['eddsa', ['curve', 'Ed25519'], ['q', raw]]],
    ['name', ['a'], 'b'],
  ].map(written)
}

export async function run(input: Uint8Array): Promise<void> {
  await eachOf(() => readWithin(writeElement('SPKIData', {}, [textOf(input)]).xml))
  await readWithin(`<SPKIData><SPKISexp>${base64(input)}</SPKISexp></SPKIData>`)
}
