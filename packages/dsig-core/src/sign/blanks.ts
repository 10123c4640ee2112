// Stand-ins for the values that a draft does not have yet. They are base64, so a draft reads as a Signature, and no
// canonicalization changes them.
import { encodeBase64 } from '@xmlseal/xml-nodeset'
import { randomDigits } from './ids.js'

const MARK = `+${randomDigits()}000`
const DIGITS = 8

/** The content of an element that is to hold the value with this index. */
export const blank = (index: number): string => MARK + String(index).padStart(DIGITS, '0')

export const countBlanks = (xml: string): number => xml.split(MARK).length - 1

/** Writes the values that are known into their elements. */
export function filled(xml: string, values: readonly (Uint8Array | undefined)[]): string {
  return xml.split(`>${MARK}`).reduce((before, part) => {
    const value = part[DIGITS] === '<' ? values[Number(part.slice(0, DIGITS))] : undefined
    return value ? `${before}>${encodeBase64(value)}${part.slice(DIGITS)}` : `${before}>${MARK}${part}`
  })
}

export function holdsBlank(octets: Uint8Array): boolean {
  const first = MARK.charCodeAt(0)
  for (let at = octets.indexOf(first); at >= 0; at = octets.indexOf(first, at + 1)) {
    let same = 1
    while (same < MARK.length && octets[at + same] === MARK.charCodeAt(same)) same++
    if (same === MARK.length) return true
  }
  return false
}
