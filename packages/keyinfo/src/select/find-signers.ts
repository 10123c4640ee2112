// "Multiple declarations within KeyInfo refer to the same key" (XML Signature 1.1 section 4.5). Each one allows some
// keys, and the signer's is one that they all allow.
import { SHA256 } from '@xmlseal/digest'
import { type PublicKey, sameKey } from '@xmlseal/keys'
import { isBytes } from '@xmlseal/xml-nodeset'
import { equalBytes, toHex } from '../bytes.js'
import type { KeyInfo } from '../key-info.js'
import { invalid } from '../syntax.js'
import { disagreement, groupsOf, select } from './agreement.js'
import { Candidate, leavesOf } from './candidate.js'
import { keyNameTest } from './hints.js'

export interface FindSignersOptions {
  /** Certificates in DER that the document may point at without carrying them. */
  readonly certificates?: readonly Uint8Array[]
}

function distinct(certificates: readonly Uint8Array[]): Candidate[] {
  const candidates = certificates.map((der) => new Candidate(der))
  if (candidates.length < 2) return candidates
  return [...new Map(candidates.map((candidate) => [toHex(candidate.digest(SHA256)), candidate])).values()]
}

const keysOf = (candidates: readonly Candidate[]): Promise<PublicKey[]> =>
  Promise.all(candidates.map((candidate) => candidate.publicKey()))

/** For a search: a certificate with a key of an unknown kind is not the one that is wanted. */
async function usableKeysOf(candidates: readonly Candidate[]): Promise<PublicKey[]> {
  const results = await Promise.allSettled(candidates.map((candidate) => candidate.publicKey()))
  return results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []))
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

/**
 * The keys that may have made the signature, by what `KeyInfo` says. A key that came from a certificate has it as
 * `certificate`. There are several when a name fits several certificates, and none when nothing at hand fits. Finding a
 * key is not trusting it.
 *
 * @throws `ERR_KEY` when declarations disagree about the key
 * @example
 * const [key] = await findSigners(await readKeyInfo(element), { certificates: known })
 */
export async function findSigners(keyInfo: KeyInfo, options?: FindSignersOptions): Promise<PublicKey[]> {
  const given = options?.certificates ?? []
  if (!Array.isArray(keyInfo?.hints)) throw invalid('findSigners needs what readKeyInfo gives')
  if (!Array.isArray(given) || !given.every(isBytes)) throw invalid('certificates must be a list of DER certificates')
  const { element, keys, keyNames } = keyInfo
  const [bare] = keys
  if (!keys.every((key) => sameKey(key, bare))) throw disagreement(element, 'it holds different public keys')

  const { leaves, selections } = declaredCertificates(keyInfo, given)
  const declared = [leaves, ...selections].filter((candidates) => candidates.length > 0)
  if (declared.length === 0 && bare) {
    const certified = (await usableKeysOf(distinct(given))).filter((key) => sameKey(key, bare))
    return certified.length > 0 ? certified : [bare]
  }
  if (declared.length === 0) {
    const tests = keyNames.map(keyNameTest)
    return usableKeysOf(distinct(given).filter((candidate) => tests.some((test) => test(candidate))))
  }

  const candidates = [...new Set(declared.flat())]
  const found = await keysOf(candidates)
  const keyIds = new Map(candidates.map((candidate, index) => [candidate, toHex(found[index].spki)]))
  const allowed = declared.map((some) => new Set(some.map((candidate) => keyIds.get(candidate))))
  if (bare) allowed.push(new Set([toHex(bare.spki)]))
  const signers = candidates.filter((candidate) => allowed.every((ids) => ids.has(keyIds.get(candidate))))
  if (signers.length === 0) throw disagreement(element, 'its keys, certificates and hints have no key in common')
  if (leaves.length > 1 && new Set(signers.map((signer) => keyIds.get(signer))).size > 1)
    throw disagreement(element, 'its certificates are for different keys, and do not form one chain')
  return keysOf(signers)
}
