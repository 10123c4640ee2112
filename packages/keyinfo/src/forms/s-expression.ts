// Canonical S-expressions: RFC 9804 section 6.2.
import { XmlError } from '@xmlseal/xml-nodeset'

export type SExpression = Uint8Array | SExpression[]

const LARGEST = 65_536
const LENGTH = /^(0|[1-9]\d*):/

const malformed = (at: number): XmlError =>
  new XmlError('ERR_KEY', `SPKIData does not hold a canonical S-expression: see octet ${at}.`)

/** The one list that fills `octets`. Display hints are dropped. */
export function parseSExpression(octets: Uint8Array): SExpression[] {
  if (octets.length > LARGEST)
    throw new XmlError('ERR_LIMIT', `An S-expression in SPKIData is larger than the limit of ${LARGEST} bytes.`)
  let at = 0
  const takes = (char: string): boolean => octets[at] === char.charCodeAt(0) && ++at > 0
  function atom(): Uint8Array {
    const match = LENGTH.exec(String.fromCharCode(...octets.subarray(at, at + 6)))
    const start = at + (match?.[0].length ?? 0)
    if (!match || start + Number(match[1]) > octets.length) throw malformed(at)
    at = start + Number(match[1])
    return octets.subarray(start, at)
  }

  if (!takes('(')) throw malformed(at)
  const whole: SExpression[] = []
  for (const open = [whole]; open.length > 0; ) {
    const list = open[open.length - 1]
    if (takes(')')) open.pop()
    else if (takes('(')) {
      const inner: SExpression[] = []
      list.push(inner)
      open.push(inner)
    } else {
      if (takes('[') && atom() && !takes(']')) throw malformed(at)
      list.push(atom())
    }
  }
  if (at < octets.length) throw malformed(at)
  return whole
}

/** An atom as text, or the first atom of a list, which is its type. */
export function nameOf(expression: SExpression | undefined): string {
  const atom = Array.isArray(expression) ? expression[0] : expression
  return !atom || Array.isArray(atom) ? '' : new TextDecoder().decode(atom)
}

/** The value in the member `(name value)` of a list. */
export function member(list: SExpression[], name: string): SExpression | undefined {
  return list.find((item): item is SExpression[] => Array.isArray(item) && nameOf(item) === name)?.[1]
}
