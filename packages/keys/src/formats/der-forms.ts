// Tells DER structures apart by their shape, since labels are often missing or wrong.
import { BerReader } from '../ber.js'
import { INTEGER, SEQUENCE } from '../der.js'

/** The kinds of structure, worded as error messages name them. */
export type DerForm =
  | 'certificate'
  | 'CRL'
  | 'certificate request'
  | 'public key'
  | 'PKCS#1 public key'
  | 'private key'
  | 'PKCS#1 private key'
  | 'SEC 1 private key'
  | 'DSA private key'
  | 'encrypted private key'
  | 'PKCS#7 file'
  | 'PKCS#12 file'
  | 'structure of an unknown kind'

export const isPrivate = (form: DerForm): boolean => form.endsWith('private key')

// A shape is the tags of a SEQUENCE's members, one letter for each: I for INTEGER, B for BIT STRING, O for OCTET STRING,
// D for OBJECT IDENTIFIER, S for SEQUENCE, T for a time, and X for anything else.
const LETTERS: Record<number, string> = { 2: 'I', 3: 'B', 4: 'O', 6: 'D', 48: 'S', 23: 'T', 24: 'T' }

const SHAPES: [RegExp, DerForm][] = [
  [/^SB$/, 'public key'],
  [/^II$/, 'PKCS#1 public key'],
  [/^ISO/, 'private key'],
  [/^I{9}/, 'PKCS#1 private key'],
  [/^IO/, 'SEC 1 private key'],
  [/^I{6}$/, 'DSA private key'],
  [/^SO$/, 'encrypted private key'],
  [/^DX$/, 'PKCS#7 file'],
]

const SIGNED_SHAPES: [RegExp, DerForm][] = [
  [/^X?IS{5}/, 'certificate'],
  [/^I?SST/, 'CRL'],
  [/^ISSX?$/, 'certificate request'],
]

function shapeOf(members: BerReader): string {
  let shape = ''
  for (let tag = members.peek(); tag !== undefined && shape.length < 12; tag = members.peek()) {
    shape += LETTERS[tag] ?? 'X'
    members.skip()
  }
  return shape
}

/** A PFX (RFC 7292) starts with version 3 and a SEQUENCE. The rest of the file need not be at hand. */
export function startsLikePkcs12(bytes: Uint8Array): boolean {
  const afterLength = (at: number): number => at + 1 + (bytes[at] > 0x80 ? bytes[at] - 0x80 : 0)
  const version = afterLength(1)
  const value = afterLength(version + 1)
  return (
    bytes[0] === SEQUENCE &&
    bytes[version] === INTEGER &&
    bytes[value - 1] === 1 &&
    bytes[value] === 3 &&
    bytes[value + 1] === SEQUENCE
  )
}

export function formOf(der: Uint8Array, subject: string, code: string): DerForm {
  if (startsLikePkcs12(der)) return 'PKCS#12 file'
  const members = () => BerReader.open(der, subject, code)
  const outer = shapeOf(members())
  const [shape, table] = outer === 'SSB' ? [shapeOf(members().enter()), SIGNED_SHAPES] : [outer, SHAPES]
  return table.find(([pattern]) => pattern.test(shape))?.[1] ?? 'structure of an unknown kind'
}
