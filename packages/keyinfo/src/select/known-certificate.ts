// A certificate that may be the signer's, and its place in a chain. Nothing here is checked: path validation does that.
import { createDigest, digestMethod, SHA256 } from '@xmlseal/digest'
import type { Steps } from '@xmlseal/digest/internal'
import type { PublicKey } from '@xmlseal/keys'
import { importPublicKeysSteps } from '@xmlseal/keys/internal'
import { type CertificateIdentity, identifyCertificate, nameKey } from '@xmlseal/x509/names'
import { isBytes } from '@xmlseal/xml-nodeset'
import { equalBytes, toHex } from '../bytes.js'
import type { KeyInfo } from '../key-info.js'
import { invalid, isCoded } from '../syntax.js'

interface Identity extends CertificateIdentity {
  readonly subjectKey: string
  readonly issuerKey: string
}

/** A certificate from the document or from the caller. Each part is worked out at most once, and only if it is needed. */
export class KnownCertificate {
  private readonly digests = new Map<string, Uint8Array>()
  private known: Identity | undefined
  private key: PublicKey | undefined
  private hasNames: boolean | undefined
  private hexDigest: string | undefined
  /** Why `usableKey` gave nothing. */
  keyFault: Error | undefined

  constructor(readonly der: Uint8Array) {}

  /** Throws if the certificate's names cannot be read. */
  get identity(): Identity {
    if (this.known) return this.known
    const identity = identifyCertificate(this.der)
    this.known = { ...identity, subjectKey: nameKey(identity.subject), issuerKey: nameKey(identity.issuer) }
    return this.known
  }

  /** Whether `identity` can be read. */
  get isIdentifiable(): boolean {
    try {
      this.hasNames ??= this.identity !== undefined
    } catch (error) {
      if (!isCoded(error)) throw error
      this.hasNames = false
    }
    return this.hasNames
  }

  get fingerprint(): string {
    this.hexDigest ??= toHex(this.digest(SHA256))
    return this.hexDigest
  }

  digest(algorithm: string): Uint8Array {
    const { uri } = digestMethod(algorithm)
    if (!this.digests.has(uri)) {
      const hash = createDigest(uri)
      hash.update(this.der)
      this.digests.set(uri, hash.digest())
    }
    return this.digests.get(uri) as Uint8Array
  }

  *publicKey(): Steps<PublicKey> {
    this.key ??= (yield* importPublicKeysSteps(this.der))[0]
    return this.key
  }

  /** For a search, in which a certificate with a key of an unknown kind is simply not the one that is wanted. */
  *usableKey(): Steps<PublicKey | undefined> {
    try {
      return this.keyFault ? undefined : yield* this.publicKey()
    } catch (error) {
      if (!isCoded(error)) throw error
      this.keyFault = error
      return undefined
    }
  }

  /** Whether it looks like the issuer of `other`. */
  issued(other: KnownCertificate): boolean {
    if (other === this || this.identity.subjectKey !== other.identity.issuerKey) return false
    const { subjectKey, issuerKey, subjectKeyIdentifier, authorityKeyIdentifier } = other.identity
    if (subjectKey !== issuerKey) return true
    // Among certificates of one name, only key identifiers tell an issuer from a second self-signed certificate.
    return (
      authorityKeyIdentifier !== undefined &&
      equalBytes(authorityKeyIdentifier, this.identity.subjectKeyIdentifier) &&
      !equalBytes(authorityKeyIdentifier, subjectKeyIdentifier)
    )
  }
}

/** Each certificate once, in the order of its first appearance. */
export function distinct(certificates: readonly Uint8Array[]): KnownCertificate[] {
  const all = certificates.map((der) => new KnownCertificate(der))
  return all.length < 2 ? all : [...new Map(all.map((each) => [each.fingerprint, each])).values()]
}

export function* usableKeysOf(certificates: readonly KnownCertificate[]): Steps<PublicKey[]> {
  const keys: PublicKey[] = []
  for (const certificate of certificates) {
    const key = yield* certificate.usableKey()
    if (key) keys.push(key)
  }
  return keys
}

/** The options of {@link findCandidates} and {@link findSigners}. */
export interface FindSignersOptions {
  /** Certificates in DER that the document may point at without carrying them. */
  readonly certificates?: readonly Uint8Array[]
}

/** Checks the arguments of a search. It copies the certificates, which the caller may change while the search waits. */
export function searchArguments(
  call: string,
  keyInfo: KeyInfo,
  options: FindSignersOptions | undefined,
): [keyInfo: KeyInfo, given: Uint8Array[]] {
  const given = options?.certificates ?? []
  if (![keyInfo?.hints, keyInfo?.keys, keyInfo?.keyNames, keyInfo?.certificates].every(Array.isArray))
    throw invalid(`The first argument of ${call} must be a result of readKeyInfo.`)
  if (!Array.isArray(given) || !given.every(isBytes))
    throw invalid('The option certificates must be a list of DER certificates.')
  const copies = (list: readonly Uint8Array[]): Uint8Array[] => list.map((der) => new Uint8Array(der))
  return [{ ...keyInfo, certificates: copies(keyInfo.certificates) }, copies(given)]
}
