import type { KeyInfoLimits } from '@xmlseal/keyinfo'
import type { TransformLimits } from '@xmlseal/transforms'
import { type Element, resolveLimits, XmlError } from '@xmlseal/xml-nodeset'

/** The bounds that this package applies itself. */
export interface SignatureLimits {
  /** `Signature` elements in one document. Default 10,000. */
  readonly signatures: number
  /** References in one `SignedInfo`, and in one signature's manifests together. Default 10,000. */
  readonly references: number
  /** Transforms in one reference. Default 16. */
  readonly transforms: number
  /** Bits in the modulus of an RSA or DSA key. Default 16,384, which is also the most that the platforms can use. */
  readonly keySize: number
  /** Certificates in one `KeyInfo` that hold the signer's key, since `trust` seeks a path for each. Default 4. */
  readonly signerCertificates: number
  /** How many times the document's size its `KeyInfo`s may read again, by pointing at the same thing. Default 8. */
  readonly keyInfoRatio: number
  /** Characters that a stream keeps of signatures, without their `Object`s, and of the tags above them. Default 64 Mi. */
  readonly streamedSignatures: number
}

/** Every bound on what a document may ask for. Passing one is `ERR_LIMIT`. */
export interface Limits extends SignatureLimits, TransformLimits, KeyInfoLimits {}

const DEFAULTS: SignatureLimits = {
  signatures: 10_000,
  references: 10_000,
  transforms: 16,
  keySize: 16_384,
  signerCertificates: 4,
  keyInfoRatio: 8,
  streamedSignatures: 64 * 2 ** 20,
}

const COUNTED: Record<keyof SignatureLimits, string> = {
  signatures: 'signatures in the document',
  references: 'references',
  transforms: 'transforms in a reference',
  keySize: 'bits in the key',
  signerCertificates: "certificates for the signer's key",
  keyInfoRatio: "repeats of KeyInfo content, counted in multiples of the document's size",
  streamedSignatures: 'characters in the signatures of this stream',
}

export const signatureLimits = (chosen: Partial<Limits> | undefined): SignatureLimits => resolveLimits(DEFAULTS, chosen)

export function checkLimit(
  limits: SignatureLimits,
  name: keyof SignatureLimits,
  count: number,
  element?: Element,
): void {
  if (count <= limits[name]) return
  throw new XmlError(
    'ERR_LIMIT',
    `There are too many ${COUNTED[name]}: the limit is ${limits[name]}. If the document is genuine, raise limits.${name}.`,
    element?.position,
  )
}
