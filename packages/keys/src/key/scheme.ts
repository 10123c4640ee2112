// A signature algorithm with all its parameters settled.
import { type DigestMethod, digestMethod } from '@xmlseal/digest'

/** The parameters of RSA-PSS (RFC 8017 section 9.1). */
export interface PssParameters {
  /** A digest method URI. */
  readonly hash: string
  /** The digest method URI for MGF1. */
  readonly mgfHash: string
  /** The length of the salt, in octets. */
  readonly saltLength: number
}

/** The names are WebCrypto's. */
export type SchemeName = 'RSASSA-PKCS1-v1_5' | 'RSA-PSS' | 'ECDSA' | 'DSA' | 'Ed25519' | 'Ed448'

export interface Scheme {
  readonly uri: string
  readonly name: SchemeName
  readonly hash?: DigestMethod
  readonly pss?: PssParameters
}

/** Whether the value is the two integers r and s. */
export const hasPairValue = ({ name }: Scheme): boolean => name === 'ECDSA' || name === 'DSA'

export const hasOwnMaskHash = ({ pss }: Scheme): boolean => pss !== undefined && pss.mgfHash !== pss.hash

export function describe(scheme: Scheme): string {
  const mask = scheme.pss && hasOwnMaskHash(scheme) ? ` and MGF1 with ${digestMethod(scheme.pss.mgfHash).name}` : ''
  return scheme.hash ? `${scheme.name} with ${scheme.hash.name}${mask}` : scheme.name
}
