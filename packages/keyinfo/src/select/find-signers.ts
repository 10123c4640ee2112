// "Multiple declarations within KeyInfo refer to the same key" (XML Signature 1.1 section 4.5). This search takes that
// literally, and returns only keys that fit every declaration, because its caller may trust all that it returns.
import { runAsync, type Steps } from '@xmlseal/digest/internal'
import { type PublicKey, sameKey } from '@xmlseal/keys'
import { equalBytes, toHex } from '../bytes.js'
import type { KeyInfo } from '../key-info.js'
import { disagreement, groupsOf, select } from './agreement.js'
import { keyNameTest } from './hints.js'
import {
  distinct,
  type FindSignersOptions,
  type KnownCertificate,
  searchArguments,
  usableKeysOf,
} from './known-certificate.js'

function* keysOf(certificates: readonly KnownCertificate[]): Steps<PublicKey[]> {
  const keys: PublicKey[] = []
  for (const certificate of certificates) keys.push(yield* certificate.publicKey())
  return keys
}

/** The certificates that issued none of the others. A CA above a gap in the chain does not count. */
function leavesOf(chain: readonly KnownCertificate[]): readonly KnownCertificate[] {
  if (chain.length < 2) return chain
  const unused = chain.filter((candidate) => !chain.some((other) => candidate.issued(other)))
  const ends = unused.length > 0 ? unused : chain
  const endEntities = ends.filter(({ identity }) => !identity.isCa)
  return endEntities.length > 0 ? endEntities : ends
}

/** The certificates that each declaration allows: the ends of the embedded chain, and what each X509Data selects. */
function declaredCertificates({ certificates, hints }: KeyInfo, given: readonly Uint8Array[]) {
  const embedded = distinct(certificates)
  const leaves = leavesOf(embedded)
  if (hints.length === 0) return { leaves, selections: [] }

  const others = given.filter((der) => !embedded.some((candidate) => equalBytes(candidate.der, der)))
  const pool = [...embedded, ...distinct(others)]
  const selections = groupsOf(hints).map((group) => select(group, { pool, embedded: new Set(embedded), leaves }))
  // A document may carry the issuers alone, and point at the signer.
  const named = [...new Set(selections.flat())].filter((candidate) => !embedded.includes(candidate))
  return { leaves: leaves.filter((leaf) => !named.some((candidate) => leaf.issued(candidate))), selections }
}

function* findSignersSteps(keyInfo: KeyInfo, given: readonly Uint8Array[]): Steps<PublicKey[]> {
  const { element, keys, keyNames } = keyInfo
  const [bare] = keys
  if (!keys.every((key) => sameKey(key, bare))) throw disagreement(element, 'it holds different public keys')

  const { leaves, selections } = declaredCertificates(keyInfo, given)
  const declared = [leaves, ...selections].filter((candidates) => candidates.length > 0)
  if (declared.length === 0 && bare) {
    const certified = (yield* usableKeysOf(distinct(given))).filter((key) => sameKey(key, bare))
    return certified.length > 0 ? certified : [bare]
  }
  if (declared.length === 0) {
    const tests = keyNames.map(keyNameTest)
    return yield* usableKeysOf(distinct(given).filter((candidate) => tests.some((test) => test(candidate))))
  }

  const candidates = [...new Set(declared.flat())]
  const found = yield* keysOf(candidates)
  const keyIds = new Map(candidates.map((candidate, index) => [candidate, toHex(found[index].spki)]))
  const allowed = declared.map((some) => new Set(some.map((candidate) => keyIds.get(candidate))))
  if (bare) allowed.push(new Set([toHex(bare.spki)]))
  const signers = candidates.filter((candidate) => allowed.every((ids) => ids.has(keyIds.get(candidate))))
  if (signers.length === 0) throw disagreement(element, 'its keys, certificates and hints have no key in common')
  if (leaves.length > 1 && new Set(signers.map((signer) => keyIds.get(signer))).size > 1)
    throw disagreement(element, 'its certificates are for different keys, and do not form one chain')
  return yield* keysOf(signers)
}

/**
 * The keys that fit everything that `KeyInfo` says. A key that came from a certificate has it as `certificate`. There
 * are several when a name fits several certificates, and none when nothing at hand fits. A key that is found is not
 * thereby trusted. Many real documents have a wrong hint or a stray certificate; {@link findCandidates} accepts those.
 *
 * @throws `ERR_KEY` when declarations disagree about the key
 * @example
 * const [key] = await findSigners(await readKeyInfo(element), { certificates: known })
 */
export async function findSigners(keyInfo: KeyInfo, options?: FindSignersOptions): Promise<PublicKey[]> {
  return runAsync(findSignersSteps(...searchArguments('findSigners', keyInfo, options)))
}
