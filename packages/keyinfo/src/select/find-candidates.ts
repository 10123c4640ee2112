// KeyInfo suggests candidates, and the signature and the caller's trust decide among them. So nothing here has to be
// true or consistent: a wrong hint costs at most the try of a wrong key.
import { runAsync, type Steps } from '@xmlseal/digest/internal'
import type { PublicKey } from '@xmlseal/keys'
import { encodeBase64 } from '@xmlseal/xml-nodeset'
import type { KeyInfo } from '../key-info.js'
import { hintTest, keyNameTest, serialNumberTest, type Test } from './hints.js'
import {
  distinct,
  type FindSignersOptions,
  type KnownCertificate,
  searchArguments,
  usableKeysOf,
} from './known-certificate.js'

/** How strongly each kind of declaration singles out a certificate. */
const WEIGHTS = { digest: 16, issuerSerial: 16, ski: 8, key: 8, subjectName: 4, keyName: 2, serialNumber: 1 }

/** Comparing names is slow, so those beyond this many characters in one KeyInfo are passed over. */
const NAME_CHARACTERS = 16_384

const idOf = (key: PublicKey): string => encodeBase64(key.spki)

function testsOf({ hints, keyNames }: KeyInfo): [test: Test | undefined, weight: number][] {
  const tests: [Test | undefined, number][] = []
  let left = NAME_CHARACTERS
  const affords = (name: string): boolean => {
    if (name.length > left) return false
    left -= name.length
    return true
  }
  for (const name of keyNames) if (affords(name)) tests.push([keyNameTest(name), WEIGHTS.keyName])
  for (const hint of hints) {
    const name = hint.type === 'subjectName' ? hint.subject : hint.type === 'issuerSerial' ? hint.issuer : ''
    if (affords(name)) tests.push([hintTest(hint), WEIGHTS[hint.type]])
    // Signers misspell an issuer's name far more often than a number.
    if (hint.type === 'issuerSerial') tests.push([serialNumberTest(hint.serialNumber), WEIGHTS.serialNumber])
  }
  return tests
}

/** The certificates that `KeyInfo` carries or points at, each with the sum of the weights of what points at it. */
function* weigh(
  keyInfo: KeyInfo,
  embedded: readonly KnownCertificate[],
  given: readonly KnownCertificate[],
): Steps<Map<KnownCertificate, number>> {
  const weights = new Map(embedded.map((certificate) => [certificate, 0]))
  const { hints, keyNames, keys } = keyInfo
  const saysMore = hints.length + keyNames.length + keys.length > 0
  if (!saysMore || (embedded.length < 2 && given.length === 0)) return weights

  const add = (certificate: KnownCertificate, weight: number): unknown =>
    weights.set(certificate, (weights.get(certificate) ?? 0) + weight)
  const carried = new Set(embedded.map(({ fingerprint }) => fingerprint))
  const others = given.filter(({ fingerprint }) => !carried.has(fingerprint))
  for (const [test, weight] of testsOf(keyInfo))
    for (const certificate of test ? [...embedded, ...others] : [])
      if (certificate.isIdentifiable && test?.(certificate)) add(certificate, weight)

  // The caller's certificates may be many, so they are searched only for a key that the document's do not hold.
  const bare = new Set(keys.map(idOf))
  for (const certificates of [embedded, others]) {
    const wanted = new Set(bare)
    for (const certificate of wanted.size > 0 ? certificates : []) {
      const key = yield* certificate.usableKey()
      if (!key || !wanted.has(idOf(key))) continue
      add(certificate, WEIGHTS.key)
      bare.delete(idOf(key))
    }
  }
  return weights
}

/**
 * The ends of chains come before issuers, since some signers write hints for every certificate of the chain. After that
 * the hints decide, then whether the certificate is a CA's, and then the order in the document.
 */
function rank(weights: ReadonlyMap<KnownCertificate, number>): KnownCertificate[] {
  const all = [...weights.keys()]
  if (all.length < 2) return all
  const identified = all.filter(({ isIdentifiable }) => isIdentifiable)
  const issuers = new Set(identified.filter((certificate) => identified.some((other) => certificate.issued(other))))
  const authorities = new Set(identified.filter(({ identity }) => identity.isCa))
  return all.sort(
    (a, b) =>
      Number(issuers.has(a)) - Number(issuers.has(b)) ||
      (weights.get(b) as number) - (weights.get(a) as number) ||
      Number(authorities.has(a)) - Number(authorities.has(b)),
  )
}

export interface Candidates {
  readonly keys: PublicKey[]
  /** The keys of the certificates that the document itself carries. */
  readonly carried: PublicKey[]
  /** Why the first certificate that had to be left out holds no usable key. */
  readonly fault: unknown
}

export function* findCandidatesSteps(keyInfo: KeyInfo, given: readonly KnownCertificate[] = []): Steps<Candidates> {
  const embedded = distinct(keyInfo.certificates)
  const ranked = rank(yield* weigh(keyInfo, embedded, given))
  const keys = yield* usableKeysOf(ranked)
  const taken = new Set(keyInfo.keys.length > 0 ? keys.map(idOf) : [])
  for (const key of keyInfo.keys) {
    const id = idOf(key)
    if (!taken.has(id)) keys.push(key)
    taken.add(id)
  }
  return { keys, carried: yield* usableKeysOf(embedded), fault: ranked.find(({ keyFault }) => keyFault)?.keyFault }
}

/**
 * Every key that `KeyInfo` suggests, the likeliest first: those of the certificates that it carries, those of your
 * certificates that it points at, and last the bare keys that none of these certificates holds. A key that came from a
 * certificate has it as `certificate`, so one key appears once for each of its certificates. `verify` tries this list.
 *
 * Anyone can add to the list, so do not trust it as a whole. Trust only the key that verifies the signature, and only
 * after you have checked whose it is.
 *
 * @example
 * const candidates = await findCandidates(await readKeyInfo(element, { skipUnreadable: true }))
 */
export async function findCandidates(keyInfo: KeyInfo, options?: FindSignersOptions): Promise<PublicKey[]> {
  const [copy, given] = searchArguments('findCandidates', keyInfo, options)
  return (await runAsync(findCandidatesSteps(copy, distinct(given)))).keys
}
