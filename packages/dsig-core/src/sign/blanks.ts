// Stand-ins for the values that a draft does not have yet. They are base64, so a draft reads as a Signature, and no
// canonicalization changes them.
import { type Edit, encodeBase64, spliceText } from '@xmlseal/xml-nodeset'
import { randomDigits } from './ids.js'

const MARK = `+${randomDigits()}000`
const DIGITS = 8
const LENGTH = MARK.length + DIGITS

/** The content of an element that is to hold the value with this index. */
export const blank = (index: number): string => MARK + String(index).padStart(DIGITS, '0')

/** Their offsets. A search for two characters starts far sooner than one for all of them. */
export function findBlanks(xml: string): number[] {
  const starts: number[] = []
  for (let at = xml.indexOf('>+'); at >= 0; at = xml.indexOf('>+', at + 1))
    if (xml.startsWith(MARK, at + 1) && xml[at + 1 + LENGTH] === '<') starts.push(at + 1)
  return starts
}

/** Writes the values that are known into their elements. */
export function filled(xml: string, values: readonly (Uint8Array | undefined)[]): string {
  if (!values.some(Boolean)) return xml
  const edits: Edit[] = []
  for (const start of findBlanks(xml)) {
    const end = start + LENGTH
    const value = values[Number(xml.slice(end - DIGITS, end))]
    if (value) edits.push({ start, end, xml: encodeBase64(value) })
  }
  return spliceText(xml, edits)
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
