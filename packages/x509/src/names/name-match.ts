// Comparing distinguished names: RFC 5280 section 7.1.
import { toHex } from '../encoding/bytes.js'
import type { DistinguishedName, NameAttribute } from './name-der.js'
import { parseName } from './name-text.js'

/** Normalizing takes quadratic time on combining marks, so longer values are compared as they are. */
const LONGEST_PREPARED = 1024
/** So is a value with more marks in a row than any language has (UAX #15 section 13). */
const RUN_OF_MARKS = /[\p{M}\uff9e\uff9f]{31}/u
const PLAIN_WORD = /^[!-~]*$/

/**
 * Whether two names are the same. Spelling, string type, case and runs of white space do not matter; order does.
 *
 * @throws `ERR_NAME_MALFORMED` for text that is no name
 * @example
 * sameName('CN=Ada, S=Bern, C=CH', 'cn=ADA,st=Bern,2.5.4.6=#13024348') // true
 */
export function sameName(a: string | DistinguishedName, b: string | DistinguishedName): boolean {
  return nameKey(a) === nameKey(b)
}

/**
 * An opaque string that is equal for equal names, to index many by. The key of a name starts with the key of every
 * name above it.
 */
export function nameKey(name: string | DistinguishedName): string {
  const parsed: DistinguishedName = Array.isArray(name) ? name : parseName(name as string)
  return parsed.map((attributes) => JSON.stringify(attributes.map(attributeKey).sort())).join('')
}

function attributeKey({ type, value }: NameAttribute): string {
  return typeof value === 'string' ? `${type}=${prepare(value)}` : `${type}#${toHex(value)}`
}

/** RFC 4518, except that invisible characters are not dropped: `admin` followed by NUL is somebody else. */
function prepare(value: string): string {
  if (value.length > LONGEST_PREPARED) return value
  if (PLAIN_WORD.test(value)) return value.toLowerCase()
  if (RUN_OF_MARKS.test(value)) return value
  const folded = value.normalize('NFKC').toLowerCase().replaceAll('ß', 'ss').replaceAll('ς', 'σ').normalize('NFKC')
  return folded.replace(/\p{White_Space}+/gu, ' ').replace(/^ | $/g, '')
}
