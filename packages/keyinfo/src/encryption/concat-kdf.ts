// ConcatKDF: XML Encryption 1.1 section 5.4.1, which is the one-step derivation of NIST SP 800-56A.
import { digest } from '@xmlseal/digest'
import { concatBytes, type ElementReader, type Markup, trimSpace } from '@xmlseal/xml-nodeset'
import { fromHex, toHex } from '../bytes.js'
import { checkedBytes, DSIG, writerOf } from '../syntax.js'
import { hashOf, unsupported, XENC11 } from './syntax.js'

export const CONCAT_KDF = `${XENC11}ConcatKDF`

const FIELDS = ['AlgorithmID', 'PartyUInfo', 'PartyVInfo', 'SuppPubInfo', 'SuppPrivInfo']
const LONGEST_FIELD = 8192

export interface ConcatKdfParameters {
  readonly hash: string
  readonly otherInfo: Uint8Array
}

/** A field is in hexadecimal, and its first octet counts the bits that pad its last. */
function bitsOf(reader: ElementReader, name: string): string {
  const hex = trimSpace(reader.element.getAttribute(name) ?? '')
  if (hex.length > 2 * LONGEST_FIELD || !/^(00|0[0-7]([\da-f]{2})+)?$/i.test(hex))
    reader.refuse(`has an attribute ${name} that is not a padded bit string of at most ${LONGEST_FIELD} octets`)
  const [padding = 0, ...octets] = fromHex(hex)
  const bits = octets.map((octet) => octet.toString(2).padStart(8, '0')).join('')
  return bits.slice(0, bits.length - padding)
}

export function readConcatKdf(method: ElementReader): ConcatKdfParameters {
  const reader = method.enter(method.required('ConcatKDFParams'))
  const hash = reader.enter(reader.required('DigestMethod', DSIG)).attribute('Algorithm')
  reader.end()
  method.end({ mixed: true })
  const bits = FIELDS.map((name) => bitsOf(reader, name)).join('')
  if (bits.length % 8 !== 0) throw unsupported(reader.element, "ConcatKDF's parameters must add up to whole octets.")
  return { hash, otherInfo: Uint8Array.from(bits.match(/.{8}/g) ?? [], (octet) => Number.parseInt(octet, 2)) }
}

/** `length` is never above 64 octets, so the counter fits its last octet. */
export async function deriveByConcatKdf(masterKey: Uint8Array, parameters: ConcatKdfParameters, length: number) {
  const shared = checkedBytes(masterKey, 'masterKey')
  const hash = hashOf(parameters.hash)
  const blocks: Uint8Array[] = []
  while (blocks.length * hash.length < length) {
    const counter = Uint8Array.of(0, 0, 0, blocks.length + 1)
    blocks.push(await digest(hash.uri, concatBytes([counter, shared, parameters.otherInfo])))
  }
  return concatBytes(blocks).slice(0, length)
}

/** `fields` are AlgorithmID, PartyUInfo and PartyVInfo. */
export function writeConcatKdf(hash: string, fields: readonly Uint8Array[]): Markup {
  const attributes = Object.fromEntries(
    fields.map((field, index) => [FIELDS[index], `00${toHex(field).toUpperCase()}`]),
  )
  const digestMethod = writerOf('ds', DSIG)('DigestMethod', [], { Algorithm: hash })
  return writerOf('xenc11')('ConcatKDFParams', [digestMethod], attributes)
}
