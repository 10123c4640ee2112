import { lazyModule, runAsync } from '@xmlseal/digest/internal'
import { parsing } from '../errors.js'
import { binaryOf, copySource, type Source } from '../input.js'
import type { Timestamp } from './timestamp.js'

const MALFORMED = 'The timestamp is malformed: it is neither an RFC 3161 token nor a reply that holds one.'

/** The parser brings pkijs, which is slow to load. */
const loadParser = lazyModule(() => import('./parse-token.js'))

/**
 * Reads an RFC 3161 timestamp token, or a whole TimeStampResp that holds one, given as bytes or in base64. It checks
 * nothing but the encoding.
 *
 * @throws `ERR_TIMESTAMP` for a malformed token or a reply that grants none; `ERR_UNSUPPORTED`; `ERR_LIMIT`
 */
export async function readTimestamp(input: Source): Promise<Timestamp> {
  const own = copySource(input)
  const { parseTimestamp } = await runAsync(loadParser())
  return parsing('ERR_TIMESTAMP', MALFORMED, () => parseTimestamp(binaryOf(own)))
}
