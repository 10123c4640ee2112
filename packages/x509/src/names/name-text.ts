// Distinguished names as text: RFC 4514, and the spellings of RFC 2253, RFC 1779, .NET, Java and OpenSSL.
import { decodeStrictly, fromHex, toHex } from '../encoding/bytes.js'
import { parsing, X509Error } from '../errors.js'
import { attributeType, RFC_4514_TYPES, shortName } from './attribute-types.js'
import { type DistinguishedName, isUsualString, type NameAttribute, readAttributeValue, readName } from './name-der.js'

const LONGEST_NAME = 65_536
const PLAIN_WORDS = /^(?! )[\w .@-]*(?<! )$/
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029\ufffe\uffff]+/gu

const TYPE = /\s*([a-z\d][\w.-]*)\s*=[ \t\r\n]*/iy
const HEX_VALUE = /#((?:[\da-f]{2})+)\s*(?=[,;+]|$)/iy
/** .NET doubles a quotation mark, RFC 1779 escapes it. */
const QUOTED_VALUE = /"((?:[^"\\]|""|\\.)*)"\s*(?=[,;+]|$)/sy
const PLAIN_VALUE = /((?:[^,;+\\]|\\.?)*)/sy
/** In OpenSSL's `/C=US/O=A/B, Inc.` a value runs to the next type. */
const SLASHED_VALUE = /((?:[^\\]|\\.?)*?)(?=[/+][a-z\d][\w.-]*=|$)/isy
/** A backslash that escapes nothing stands for itself, as in .NET's `CN=DOMAIN\user`. */
const ESCAPE_OR_PADDING = /((?:\\x?[\da-f]{2})+)|\\([ "#+,;<=>\\/])|[ \t\r\n]+/gi

/**
 * Reads a distinguished name from text. The result is in the order of the certificate, which is the text's reversed.
 *
 * @throws `ERR_NAME_MALFORMED`
 */
export function parseName(text: string): DistinguishedName {
  if (typeof text !== 'string') throw new X509Error('ERR_NAME_MALFORMED', 'A distinguished name must be a string.')
  if (text.length > LONGEST_NAME) {
    throw new X509Error('ERR_LIMIT', `A distinguished name is longer than the limit of ${LONGEST_NAME} characters.`)
  }
  if (text.trim() === '') return []
  let position = 0
  const take = (pattern: RegExp) => {
    pattern.lastIndex = position
    const match = pattern.exec(text)
    if (match) position = pattern.lastIndex
    return match?.[1]
  }
  const slashed = take(/\s*(\/)/y) !== undefined
  const takeValue = () => {
    if (slashed) return unescapeValue(take(SLASHED_VALUE) ?? '', true)
    const hex = take(HEX_VALUE)
    if (hex !== undefined) return readAttributeValue(fromHex(hex))
    if (text[position] !== '"') return unescapeValue(take(PLAIN_VALUE) ?? '', true)
    const quoted = take(QUOTED_VALUE)
    if (quoted === undefined) throw malformed(position, 'a quoted value does not end with its closing quotation mark')
    return unescapeValue(
      quoted.replace(/\\.|""/gs, (pair) => (pair === '""' ? '"' : pair)),
      false,
    )
  }

  const name: NameAttribute[][] = []
  for (let separator = ','; separator !== undefined; separator = text[position++]) {
    const start = position
    const word = take(TYPE)
    if (word === undefined) throw malformed(start, 'TYPE=value was expected. Inside a value, escape a comma as "\\,"')
    const type = attributeType(word)
    if (!type) throw malformed(start, `"${word.slice(0, 40)}" is not a known type. Write its object identifier instead`)
    const value = parsing('ERR_NAME_MALFORMED', `The ${word} of a name is neither UTF-8 nor DER.`, takeValue)
    if (separator === '+') name[name.length - 1].push({ type, value })
    else name.push([{ type, value }])
  }
  return slashed ? name : name.reverse()
}

function malformed(position: number, reason: string): X509Error {
  return new X509Error(
    'ERR_NAME_MALFORMED',
    `The distinguished name is malformed at character ${position + 1}: ${reason}.`,
  )
}

function unescapeValue(value: string, trim: boolean): string {
  return value.replace(ESCAPE_OR_PADDING, (match, octets?: string, special?: string, offset = 0) => {
    if (!octets) return special ?? (trim && offset + match.length === value.length ? '' : match)
    const text = decodeStrictly('utf-8', fromHex(octets.replace(/\\x?/gi, '')))
    if (text === undefined) throw new Error('The escaped octets are not UTF-8.')
    return text
  })
}

/**
 * Writes a name by RFC 4514, with XML Signature's escapes for control characters and trailing spaces. Text stays text
 * under a numbered type too, where the RFC would write hexadecimal that neither people nor xmlsec can read.
 */
export function formatName(name: DistinguishedName): string {
  return writeName(name, shortName)
}

/**
 * Writes an encoded name strictly by RFC 4514 section 2.4. A value stays in hexadecimal where its type has no keyword,
 * and also where text would lose its string type, as with a BMPString, since Java would then not match it.
 */
export function formatByRfc4514(der: Uint8Array): string {
  const name = readName(der, (value, type) =>
    RFC_4514_TYPES.includes(type) && isUsualString(value, type) ? readAttributeValue(value) : value,
  )
  return writeName(name, (type) => (RFC_4514_TYPES.includes(type) ? shortName(type) : type))
}

function writeName(name: DistinguishedName, keyword: (type: string) => string): string {
  const format = ({ type, value }: NameAttribute) =>
    `${keyword(type)}=${typeof value === 'string' ? escapeValue(value) : `#${toHex(value)}`}`
  return name
    .map((attributes) => attributes.map(format).join('+'))
    .reverse()
    .join(',')
}

/** Whatever a terminal would act on or XML cannot hold is escaped as well. */
function escapeValue(value: string): string {
  if (PLAIN_WORDS.test(value)) return value
  let end = value.length
  while (value[end - 1] === ' ') end--
  const body = value.slice(0, end).replace(/^[ #]|["+,;<>\\]/g, '\\$&')
  return body.replace(UNPRINTABLE, escapeCharacter) + '\\20'.repeat(value.length - end)
}

/** A URI escapes the octets of UTF-8 just as a name does, but for its percent sign. */
const escapeCharacter = (character: string): string => encodeURIComponent(character).replaceAll('%', '\\')
