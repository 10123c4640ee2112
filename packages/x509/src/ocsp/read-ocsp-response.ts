import { lazyModule, runAsync, type Steps } from '@xmlseal/digest/internal'
import { ParseCache } from '../cache.js'
import { parsing, X509Error } from '../errors.js'
import { binaryOf, copySource, type Source } from '../input.js'
import { type OcspFailure, OcspResponse } from './ocsp-response.js'

/** An OCSPResponse or a bare BasicOCSPResponse, as bytes or in base64, or a response that was read before. */
export type OcspResponseInput = Source | OcspResponse

const MALFORMED = 'The OCSP response is malformed. Check that it is complete and unaltered.'

/** The parser brings pkijs, which is slow to load. */
const loadParser = lazyModule(() => import('./parse-response.js'))
const cache = new ParseCache<OcspResponse | OcspFailure>(256, 2 * 2 ** 20)

/**
 * Reads an OCSP response. It checks nothing but the encoding: `validatePath` and `revocationStatus` decide whether the
 * response counts.
 *
 * @throws `ERR_UNTRUSTED` when the response is malformed or the responder gave no answer; `ERR_LIMIT`
 */
export async function readOcspResponse(input: OcspResponseInput): Promise<OcspResponse> {
  const response = await runAsync(readOcspResponseSteps(copyOcspInput(input)))
  if (!('failure' in response)) return response
  throw new X509Error('ERR_UNTRUSTED', `The OCSP responder gave no answer: its status is ${response.failure}.`)
}

export const copyOcspInput = (input: OcspResponseInput): OcspResponseInput =>
  input instanceof OcspResponse ? input : copySource(input)

/** `input` is from {@link copyOcspInput}, since the result keeps its bytes. */
export function* readOcspResponseSteps(input: OcspResponseInput): Steps<OcspResponse | OcspFailure> {
  if (input instanceof OcspResponse) return input
  const { parseResponse } = yield* loadParser()
  return cache.get(input, () => parsing('ERR_UNTRUSTED', MALFORMED, () => parseResponse(binaryOf(input))))
}
