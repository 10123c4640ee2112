// Stand-ins for the values that a draft does not have yet. They are base64, so a draft reads as a Signature, and no
// canonicalization changes them.
import { encodeBase64 } from '@xmlseal/xml-nodeset'
import { randomDigits } from './ids.js'

const MARK = `+${randomDigits()}000`
const DIGITS = 8
const LENGTH = MARK.length + DIGITS

/** The content of an element that is to hold the value with this index. */
export const blank = (index: number): string => MARK + String(index).padStart(DIGITS, '0')

/** The offset of the next blank, or -1. A search for two characters starts far sooner than one for all of them. */
function nextBlank(xml: string, from: number): number {
  let at = xml.indexOf('>+', from)
  while (at >= 0 && !(xml.startsWith(MARK, at + 1) && xml[at + 1 + LENGTH] === '<')) at = xml.indexOf('>+', at + 1)
  return at < 0 ? at : at + 1
}

export function countBlanks(xml: string): number {
  let count = 0
  for (let at = nextBlank(xml, 0); at >= 0; at = nextBlank(xml, at)) count++
  return count
}

/** Writes the values that are known into their elements. */
export function filled(xml: string, values: readonly (Uint8Array | undefined)[]): string {
  if (!values.some(Boolean)) return xml
  let result = ''
  let copied = 0
  for (let at = nextBlank(xml, 0); at >= 0; at = nextBlank(xml, at)) {
    const value = values[Number(xml.slice(at + MARK.length, at + LENGTH))]
    if (!value) continue
    result += xml.slice(copied, at) + encodeBase64(value)
    copied = at + LENGTH
  }
  return result + xml.slice(copied)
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
