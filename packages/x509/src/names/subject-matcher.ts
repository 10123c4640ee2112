// Matching a subject that a person pasted. By default, `openssl x509 -subject` prints a name in the order of the
// certificate and RFC 4514 writes it in the reverse order, and the text does not tell which of the two it is.
import { toHex } from '../encoding/bytes.js'
import type { DistinguishedName } from './name-der.js'
import { nameKey } from './name-match.js'
import { parseName } from './name-text.js'

const LABEL = /^\s*subject\s*[=:]/i
/** With `-nameopt multiline`, each part of the name has an indented line of its own. */
const MULTILINE = /^[^\n]*=[^\n]*[^\s,;+][ \t\r]*\n[ \t]*[a-z\d][\w.-]*[ \t]*=/i
/** In that format the label has a line to itself, which tells a name of only one part from RFC 4514 text. */
const LABEL_ALONE = /^\s*subject\s*[=:][ \t]*\r?\n[ \t]+\w/i
/** That format escapes characters, not UTF-8, and leaves commas and quotation marks as they are. */
const MULTILINE_SPECIAL =
  /\\(?:([\da-f]{2})|U([\da-f]{4})|W00((?:0[\da-f]|10)[\da-f]{4})|\\)| \+ (?=[\w.]+ *= )|["#+,;]/gi

/** Rewrites one line of the multiline format with the escapes of RFC 4514. */
function escapeLine(line: string): string {
  return line.trim().replace(MULTILINE_SPECIAL, (match, latin1?: string, short?: string, long?: string) => {
    const digits = latin1 ?? short ?? long
    if (!digits) return match.length === 1 ? `\\${match}` : match
    return toHex(new TextEncoder().encode(String.fromCodePoint(Number.parseInt(digits, 16)))).replace(/../g, '\\$&')
  })
}

function parsePasted(text: string): DistinguishedName {
  const name = text.replace(LABEL, '')
  const isMultiline = LABEL_ALONE.test(text) || MULTILINE.test(name.trim())
  return parseName(isMultiline ? name.trim().split('\n').map(escapeLine).join(',') : name)
}

/**
 * Compares subjects with `pasted`, which is RFC 4514 text or anything that `openssl x509 -subject` prints. A name in
 * the reverse order is another name, so `'reversed'` is no match: it lets the caller explain the mistake.
 *
 * @throws `ERR_NAME_MALFORMED`
 */
export function subjectMatcher(pasted: string): (subject: string) => 'same' | 'reversed' | 'different' {
  const name = parsePasted(pasted)
  const [same, reversed] = [nameKey(name), nameKey(name.toReversed())]
  return (subject) => {
    const key = nameKey(subject)
    if (key === same) return 'same'
    return key === reversed ? 'reversed' : 'different'
  }
}
