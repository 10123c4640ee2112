// The work budget already bounds the size of the output. This limit holds however large a budget the caller chooses.
import { PARSE_LIMITS, XmlError } from '@xmlseal/xml-nodeset'

export function checkSize(size: number): void {
  const limit = PARSE_LIMITS.inputSize
  if (size > limit)
    throw new XmlError('ERR_LIMIT', `The stylesheet writes too much: the limit is ${limit} bytes, and is fixed.`)
}

export function joined(first: string, second: string): string {
  checkSize(first.length + second.length)
  return first + second
}
