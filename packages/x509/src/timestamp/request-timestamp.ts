// Asking an authority for a timestamp: RFC 3161 sections 2.2 and 2.4.1.
import { digest, SHA256 } from '@xmlseal/digest'
import { runAsync } from '@xmlseal/digest/internal'
import { randomBytes } from '@xmlseal/keys/ciphers'
import { encode, encodeInteger, OCTET_STRING, SEQUENCE } from '@xmlseal/keys/der'
import { equalBytes, isBytes, toHex } from '../encoding/bytes.js'
import { BOOLEAN } from '../encoding/values.js'
import { checkArgument, isCoded, X509Error } from '../errors.js'
import { PathBudget } from '../path/budget.js'
import { encodeDigestAlgorithm } from '../signature/algorithms.js'
import { readTimestamp } from './read-timestamp.js'
import type { Timestamp } from './timestamp.js'
import { findAuthority, timestampFault } from './token-signature.js'

const VERSION = [1]
const NONCE_OCTETS = 8

/**
 * Gets a timestamp for `data`. `send` takes the DER of a TimeStampReq to the authority, and returns its TimeStampResp.
 * The request has a random nonce and asks for the authority's certificate. The reply must be granted and repeat the
 * nonce and the imprint, and its signature must hold if it carries that certificate. The authority is not validated.
 *
 * @param options - `digestMethod` is the URI of the hash for the imprint. The default is SHA-256.
 * @throws `ERR_TIMESTAMP` when `send` fails or the reply is wrong
 */
export async function requestTimestamp(
  data: Uint8Array,
  send: (request: Uint8Array) => Promise<Uint8Array>,
  options?: { readonly digestMethod?: string },
): Promise<Timestamp> {
  checkArgument(isBytes(data), 'The data to timestamp must be a Uint8Array.')
  checkArgument(typeof send === 'function', 'A timestamp needs a function that sends the request to the authority.')
  const { digestMethod = SHA256 } = options ?? {}
  const imprint = await digest(digestMethod, data)
  const nonce = randomBytes(NONCE_OCTETS)
  const messageImprint = encode(SEQUENCE, encodeDigestAlgorithm(digestMethod), encode(OCTET_STRING, imprint))
  const certReq = encode(BOOLEAN, [0xff])
  const request = encode(SEQUENCE, encodeInteger(VERSION), messageImprint, encodeInteger(nonce), certReq)

  const timestamp = await readTimestamp(await ask(send, request))
  const isSameHash = equalBytes(encodeDigestAlgorithm(timestamp.digestMethod), encodeDigestAlgorithm(digestMethod))
  if (!isSameHash || !equalBytes(timestamp.digest, imprint)) {
    throw timestampFault(timestamp, 'has another imprint than the request, so it is for other data')
  }
  if (timestamp.parts.nonce !== BigInt(`0x${toHex(nonce)}`)) {
    throw timestampFault(timestamp, 'does not repeat the nonce of the request, so it may be an old reply')
  }
  await runAsync(findAuthority(timestamp, [], new PathBudget()))
  return timestamp
}

async function ask(send: (request: Uint8Array) => Promise<Uint8Array>, request: Uint8Array): Promise<Uint8Array> {
  try {
    return await send(request)
  } catch (cause) {
    if (isCoded(cause)) throw cause
    const reason = String((cause as Error | undefined)?.message ?? cause).replace(/\.$/, '')
    throw new X509Error('ERR_TIMESTAMP', `The request to the timestamp authority failed: ${reason}.`, { cause })
  }
}
