// The signer's certificate: it holds the key that verified the signature, and the signature names it.
import type { ResolvedKey, TrustOptions, Verified } from '@xmlseal/dsig-core'
import { importPublicKeys, type PublicKey, type PublicKeyInput, sameKey } from '@xmlseal/keys'
import { type Certificate, readCertificates, sameName, validatePath } from '@xmlseal/x509'
import { quote, XmlError } from '@xmlseal/xml-nodeset'
import { coded, ifReadable, xadesError } from '../errors.js'
import { listOf } from '../options/read.js'
import { embeddedCertificates, encodedValues } from '../syntax/embedded-data.js'
import type { SignatureParts } from '../syntax/signature-parts.js'
import type { CertificateTest } from './signed-content.js'

/** The signed list names one path, so any more matches than this are copies. */
const MOST_NAMED = 32

export type CertifiedKey = PublicKey & { readonly certificate: Uint8Array }

/** What the caller gave as the source of trust. With neither, the document's own key was used. */
export interface CallersKeys {
  readonly pinned?: ResolvedKey
  readonly trust?: TrustOptions
}

async function keysOf(inputs: readonly PublicKeyInput[]): Promise<PublicKey[]> {
  const keys: PublicKey[] = []
  for (const input of inputs) {
    try {
      keys.push(...(await importPublicKeys(input)))
    } catch (error) {
      coded(error)
    }
  }
  return keys
}

/** Several certificates can hold the key that verified the signature. This takes the one that the signature names. */
export async function namedSigner(
  { key, certificate }: Verified,
  isNamed: CertificateTest,
  parts: SignatureParts,
  { pinned, trust }: CallersKeys,
): Promise<CertifiedKey> {
  if (key.type === 'secret') throw xadesError('A XAdES signature needs a certificate, so it cannot be an HMAC.')
  if (certificate && isNamed(certificate)) return key as CertifiedKey

  const candidates = (await keysOf(listOf<PublicKeyInput>(pinned as PublicKeyInput))).filter((other) =>
    sameKey(other, key),
  )
  // A pinned certificate stands for itself alone. A pinned bare key stands for any certificate that holds it.
  if (!pinned || candidates.some((other) => !other.certificate)) {
    const given = [...listOf(trust?.certificates), ...listOf(trust?.anchors)]
    const known = [...embeddedCertificates(parts), ...(ifReadable(() => readCertificates(given)) ?? [])]
    // A certificate that is too odd for path validation can still have a usable key.
    const encoded = encodedValues(parts, 'certificates').map(({ item }) => item)
    const named = [...known.map(({ der }) => der), ...encoded].filter(isNamed)
    candidates.push(...(await keysOf(named.slice(0, MOST_NAMED))))
  }
  const named = candidates.find((other) => other.certificate && isNamed(other.certificate) && sameKey(other, key))
  if (named) return named as CertifiedKey
  throw xadesError(
    certificate
      ? 'The signed properties name another certificate than the one that verified the signature.'
      : "No certificate at hand both holds the key that verified the signature and is named by the signed properties. Pass the signer's certificate as key.",
    parts.signedProperties,
  )
}

/** Calls the function that the caller gave as `option`. Only `true` passes. */
export function passesTest(
  certificate: Certificate,
  test: (certificate: Certificate) => boolean,
  option: string,
): boolean {
  try {
    return test(certificate) === true
  } catch (cause) {
    throw new XmlError('ERR_UNTRUSTED', `The call of ${option} failed.`, undefined, { cause })
  }
}

function isRequiredSigner(certificate: Certificate, accepted: Uint8Array, signer: TrustOptions['signer']): boolean {
  if (signer === undefined) return true
  if (typeof signer === 'string') return sameName(certificate.subject, readCertificates(accepted)[0].subject)
  return passesTest(certificate, signer, 'trust.signer')
}

/**
 * Validates the signer's path, when core validation checked another certificate for the same key, or checked at another
 * time. `accepted` is the certificate that core validation accepted, whose subject is therefore the required one.
 */
export async function validateSigner(
  certificate: Uint8Array,
  accepted: Uint8Array,
  { signer, ...options }: TrustOptions,
): Promise<Uint8Array[]> {
  const path = await validatePath(certificate, options)
  if (isRequiredSigner(path[0], accepted, signer)) return path.map(({ der }) => der)
  throw new XmlError(
    'ERR_UNTRUSTED',
    `The certificate of ${quote(path[0].subject)} is valid, but it is not the required signer.`,
  )
}
