// Our own adapter. Weak algorithms are allowed throughout, since the vectors are about the standard and not our policy.

import { canonicalize as canonicalForm } from '@xmlseal/c14n'
import { type ResolvedKey, type Verified, type VerifyOptions, verify as verifySignature } from '@xmlseal/dsig-core'
import { verifySync } from '@xmlseal/dsig-core/sync'
import type { KeyInfo } from '@xmlseal/keyinfo'
import { validatePath as trustedPath } from '@xmlseal/x509'
import { encodeBase64, parse } from '@xmlseal/xml-nodeset'
import { select } from '@xmlseal/xpath'
import type { Adapter, VerifyInput } from './adapter.js'
import { externalsOf, signersOf } from './signature-parts.js'

/** Only these codes are an answer. Any other error, such as a feature that is missing, fails the case. */
export async function answerOf<Answer>(
  action: () => unknown,
  success: Answer,
  refusals: Readonly<Record<string, Answer>>,
): Promise<Answer> {
  try {
    await action()
    return success
  } catch (error) {
    return refusals[(error as { code: string }).code] ?? Promise.reject(error)
  }
}

const INVALID = {
  ERR_SIGNATURE_MISMATCH: false,
  ERR_DIGEST_MISMATCH: false,
  ERR_SIGNATURE_MALFORMED: false,
  ERR_KEY: false,
}

function keySource(input: VerifyInput): VerifyOptions {
  if (input.secret) return { secret: input.secret }
  if (input.certificates) return { resolveKey: (keyInfo) => keyInfo && signersOf(keyInfo, input) }
  return { insecureEmbeddedKey: true }
}

const outcomeOf = ({ references, manifestReferences, certificate, chain }: Verified): string =>
  JSON.stringify([
    [...references.map(({ bytes }) => bytes), certificate, ...(chain ?? [])].map(
      (bytes) => bytes && encodeBase64(bytes),
    ),
    manifestReferences?.map(({ valid }) => valid),
  ])

const refusalOf = (error: unknown): string => `${(error as { code?: string }).code}: ${(error as Error).message}`

/** Verifies with `verify` and with `verifySync`. A case fails unless both give the same result or the same error. */
async function verifyWith(input: VerifyInput, source: VerifyOptions): Promise<Verified> {
  const options: VerifyOptions = {
    allow: ['legacy', 'broken', 'dtd', 'retrieval-method'],
    ...externalsOf(input),
    ...source,
  }
  // The synchronous call cannot wait for the look-up of keys, so it gets the answer that the async call got.
  let lookUp: (() => ResolvedKey) | undefined
  async function resolveKey(keyInfo: KeyInfo | undefined): Promise<ResolvedKey> {
    const [found] = await Promise.allSettled([source.resolveKey?.(keyInfo)])
    lookUp = () => {
      if (found.status === 'rejected') throw found.reason
      return found.value
    }
    return lookUp()
  }
  const later = verifySignature(input.xml, { ...options, resolveKey: source.resolveKey && resolveKey })
  const expected = await later.then(outcomeOf, refusalOf)
  let actual: string
  try {
    actual = outcomeOf(verifySync(input.xml, { ...options, resolveKey: source.resolveKey && (() => lookUp?.()) }))
  } catch (error) {
    actual = refusalOf(error)
  }
  if (actual !== expected)
    throw new Error(`verify gave ${expected.slice(0, 200)}, but verifySync gave ${actual.slice(0, 200)}`)
  return later
}

export const xmlseal: Required<Adapter> = {
  isWellFormed: (xml) => answerOf(() => parse(xml, { dtd: true }), true, { ERR_XML_MALFORMED: false }),

  canonicalize({ xml, entities, xpath, namespaces, ...method }) {
    const document = parse(xml, { dtd: true, resolveEntity: (systemId) => entities.get(systemId) })
    return canonicalForm(xpath ? select(document, xpath, { namespaces }) : document, method)
  },

  verify: (input) => answerOf(() => verifyWith(input, keySource(input)), true, INVALID),

  async verifyManifests(input) {
    const { manifestReferences = [] } = await verifyWith(input, { ...keySource(input), checkManifests: true })
    return manifestReferences.map(({ valid }) => valid)
  },

  verifySigner({ anchors, at, ...input }) {
    const trust = { anchors, at, certificates: input.certificates }
    return answerOf(() => verifyWith(input, { trust }), 'trusted', {
      ERR_REVOKED: 'revoked',
      ERR_UNTRUSTED: 'untrusted',
    })
  },

  validatePath: ({ leaf, ...options }) =>
    answerOf(() => trustedPath(leaf, { ...options, requireRevocationStatus: true, allow: ['legacy'] }), 'trusted', {
      ERR_UNTRUSTED: 'untrusted',
      ERR_REVOKED: 'untrusted',
      ERR_UNSUPPORTED: 'unsupported',
    }),
}
