// What an RSA value holds. Only the signer's public key turns it into a padded message, whatever was signed, so this
// tells a wrong key from a changed SignedInfo. It is a diagnosis, and no signature is accepted because of it.
import { createDigest, type DigestMethod, digestMethods } from '@xmlseal/digest'
import type { PublicKey } from '@xmlseal/keys'
import { encodeDigestInfo, openRsaValue } from '@xmlseal/keys/internal'
import { equalBytes } from '../../verify/digest-value.js'

export type RsaMessage =
  | {
      readonly padding: 'PKCS#1 v1.5'
      /** Undefined when the message is no DigestInfo of a known hash. */
      readonly signed?: { readonly hash: DigestMethod; readonly digest: Uint8Array; readonly form: DigestForm }
    }
  | { readonly padding: 'PSS'; readonly maskHash: DigestMethod; readonly saltLength: number }

export type DigestForm = 'standard' | 'without NULL' | 'bare'

/** So many bytes of padding do not come about by chance. */
const LEAST_PADDING = 8

/** RFC 8017 section 9.2. */
function readPkcs1(message: Uint8Array): RsaMessage | undefined {
  const end = message.findIndex((byte, at) => at > 1 && byte !== 0xff)
  if (message[0] !== 0 || message[1] !== 1 || end < 2 + LEAST_PADDING || message[end] !== 0) return undefined
  const content = message.subarray(end + 1)
  for (const hash of digestMethods) {
    const digest = content.subarray(-hash.length)
    const forms: [DigestForm, Uint8Array][] = [
      ['standard', encodeDigestInfo(hash.uri, digest)],
      ['without NULL', encodeDigestInfo(hash.uri, digest, false)],
      ['bare', digest],
    ]
    const form = digest.length === hash.length && forms.find(([, encoded]) => equalBytes(encoded, content))?.[0]
    if (form) return { padding: 'PKCS#1 v1.5', signed: { hash, digest, form } }
  }
  return { padding: 'PKCS#1 v1.5' }
}

/** RFC 8017 section 9.1.2, as far as it goes without the data: the unmasked block is zeros, a one, and the salt. */
function readPss(message: Uint8Array, hash: DigestMethod): RsaMessage | undefined {
  const block = message.slice(0, -1 - hash.length)
  const seed = message.subarray(block.length, -1)
  for (let counter = 0; counter * hash.length < block.length; counter++) {
    const mask = createDigest(hash.uri)
    mask.update(seed)
    mask.update(Uint8Array.of(0, 0, 0, counter))
    for (const [at, byte] of mask.digest().entries()) block[counter * hash.length + at] ^= byte
  }
  // Some bits of the first byte are cleared after masking.
  const one = block.findIndex((byte, at) => at > 0 && byte !== 0)
  if (one < LEAST_PADDING || block[one] !== 1) return undefined
  return { padding: 'PSS', maskHash: hash, saltLength: block.length - one - 1 }
}

/** Undefined when no known padding comes out. It throws `ERR_KEY` for a key whose numbers cannot be read. */
export function readRsaMessage(key: PublicKey, value: Uint8Array): RsaMessage | undefined {
  const message = openRsaValue(key, value)
  if (!message) return undefined
  const usualHashes = digestMethods.filter(({ name }) => name.startsWith('SHA-'))
  const pss = message.at(-1) === 0xbc ? usualHashes.flatMap((hash) => readPss(message, hash) ?? []) : []
  return readPkcs1(message) ?? pss.at(0)
}
