// Certificates that may be the signer's, and their order in a chain. Nothing here is checked: a path is, later.
import { createDigest, digestMethod } from '@xmlseal/digest'
import { importPublicKeys, type PublicKey } from '@xmlseal/keys'
import { type CertificateIdentity, identifyCertificate, nameKey } from '@xmlseal/x509/names'
import { equalBytes } from '../bytes.js'

interface Identity extends CertificateIdentity {
  readonly subjectKey: string
  readonly issuerKey: string
}

/** Each part is worked out at most once, and only if it is needed. */
export class Candidate {
  private readonly digests = new Map<string, Uint8Array>()
  private known: Identity | undefined
  private key: Promise<PublicKey> | undefined

  constructor(readonly der: Uint8Array) {}

  get identity(): Identity {
    if (this.known) return this.known
    const identity = identifyCertificate(this.der)
    this.known = { ...identity, subjectKey: nameKey(identity.subject), issuerKey: nameKey(identity.issuer) }
    return this.known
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

  publicKey(): Promise<PublicKey> {
    this.key ??= importPublicKeys(this.der).then(([key]) => key)
    return this.key
  }

  /** Whether it looks like the issuer of `other`. */
  issued(other: Candidate): boolean {
    if (other === this || this.identity.subjectKey !== other.identity.issuerKey) return false
    const { subjectKey, issuerKey, subjectKeyIdentifier, authorityKeyIdentifier } = other.identity
    if (subjectKey !== issuerKey) return true
    // Among namesakes, only key identifiers tell an issuer from a second self-signed certificate.
    return (
      authorityKeyIdentifier !== undefined &&
      equalBytes(authorityKeyIdentifier, this.identity.subjectKeyIdentifier) &&
      !equalBytes(authorityKeyIdentifier, subjectKeyIdentifier)
    )
  }
}

/** The certificates that issued none of the others. A CA above a gap in the chain does not count. */
export function leavesOf(chain: readonly Candidate[]): readonly Candidate[] {
  if (chain.length < 2) return chain
  const unused = chain.filter((candidate) => !chain.some((other) => candidate.issued(other)))
  const ends = unused.length > 0 ? unused : chain
  const endEntities = ends.filter(({ identity }) => !identity.isCa)
  return endEntities.length > 0 ? endEntities : ends
}
