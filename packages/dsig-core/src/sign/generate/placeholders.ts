// Placeholders stand where a signature's values are still missing. They are base64, so the verifier's code can read an
// unfinished signature, and no canonicalization changes them. Number 0 is the SignatureValue, and the rest are digests.
import { randomDigits } from '../compose/ids.js'

const MARK = `+${randomDigits()}000`
const DIGITS = 8

export const SIGNATURE_VALUE = 0

export const placeholder = (number: number): string => MARK + String(number).padStart(DIGITS, '0')

/** The number of the placeholder that is this text, if it is one. */
export const placeholderNumber = (text: string): number | undefined =>
  text.startsWith(MARK) ? Number(text.slice(MARK.length)) : undefined

export const countPlaceholders = (xml: string): number => xml.split(MARK).length - 1

/** Replaces each placeholder for which `textOf` has a text. */
export function fillPlaceholders(xml: string, textOf: (number: number) => string | undefined): string {
  const [start, ...parts] = xml.split(MARK)
  return parts.reduce((filled, part) => {
    const text = textOf(Number(part.slice(0, DIGITS)))
    return filled + (text === undefined ? MARK + part : text + part.slice(DIGITS))
  }, start)
}

export function holdsPlaceholder(octets: Uint8Array): boolean {
  const first = MARK.charCodeAt(0)
  for (let at = octets.indexOf(first); at >= 0; at = octets.indexOf(first, at + 1)) {
    let same = 1
    while (same < MARK.length && octets[at + same] === MARK.charCodeAt(same)) same++
    if (same === MARK.length) return true
  }
  return false
}
