// The `trust` option: a candidate from KeyInfo is the signer once a valid path leads from its certificate to an anchor.
import type { Steps } from '@xmlseal/digest/internal'
import type { KeyInfo } from '@xmlseal/keyinfo'
import { findCandidatesSteps, knownCertificates } from '@xmlseal/keyinfo/internal'
import { type PublicKey, sameKey } from '@xmlseal/keys'
import type { Certificate } from '@xmlseal/x509'
import { PathBudget, readCertificates, subjectMatcher, validatePathSteps } from '@xmlseal/x509/internal'
import { encodeBase64, quote, XmlError } from '@xmlseal/xml-nodeset'
import { askCaller, coded, waitForCaller } from '../errors.js'
import { checkLimit } from '../options/limits.js'
import { ALLOW, type TrustOptions, type TrustSources } from '../options/options.js'
import type { Policy } from '../options/policy.js'
import { anything, flag, only, textOrCallback } from '../options/shape.js'
import { snapshot } from '../options/snapshot.js'
import { anyFault, keyFault, type TrustSource } from './candidates.js'
import { KeyBudget } from './key-budget.js'

const TRUST = only({
  anchors: anything,
  certificates: anything,
  crls: anything,
  ocspResponses: anything,
  at: anything,
  retrospective: flag,
  requireRevocationStatus: flag,
  allow: ALLOW,
  signer: textOrCallback,
})

const asList = <Item>(items: Item | readonly Item[] | undefined): Item[] => [items ?? []].flat() as Item[]

const untrusted = (message: string): XmlError => new XmlError('ERR_UNTRUSTED', message)

/** Returns a function that throws unless a certificate is that of the required signer. */
function signerCheck(signer: TrustOptions['signer']): (certificate: Certificate) => void {
  const compare = typeof signer === 'string' ? subjectMatcher(signer) : undefined
  return (certificate) => {
    if (signer === undefined) return
    if (typeof signer === 'function' && askCaller('trust.signer', 'ERR_UNTRUSTED', () => signer(certificate)) === true)
      return
    const outcome = compare?.(certificate.subject)
    if (outcome === 'same') return
    const reason =
      outcome === 'reversed'
        ? ' The name in trust.signer has the same parts, but their order is reversed. Write it as it stands here, which is what "openssl x509 -subject -nameopt RFC2253" prints.'
        : ''
    throw untrusted(
      `The certificate of ${quote(certificate.subject)} is valid, but it is not the required signer.${reason}`,
    )
  }
}

/** What the signatures of one document share. */
interface Shared {
  readonly keyBudget: KeyBudget
  /** It is renewed only when a new signer is trusted, so that copies of a signature cannot each start a long search. */
  pathBudget: PathBudget
  /** The paths that held, by the signer's certificate. They are tried first. */
  readonly paths: Map<string, Certificate[]>
}

function candidatesUnder(options: TrustOptions, { allow, limits }: Policy, shared: Shared): TrustSource {
  TRUST(options, 'trust')
  const { signer, at = new Date(), ...trust } = options
  if (asList(trust.anchors).length === 0) throw untrusted('The list trust.anchors is empty, so nobody is trusted.')
  const requireSigner = signerCheck(signer)
  const given = readCertificates([...asList(trust.certificates), ...asList(trust.anchors)])
  let known: ReturnType<typeof knownCertificates> | undefined

  function* findPath(certificate: Uint8Array, keyInfo: KeyInfo): Steps<Certificate[]> {
    const validate = (carried: readonly (Uint8Array | Certificate)[], budget: PathBudget): Steps<Certificate[]> => {
      const certificates = [...asList(trust.certificates), ...carried]
      const crls = [...asList(trust.crls), ...keyInfo.crls]
      const pathOptions = { ...trust, at, certificates, crls, allow: [...allow, ...asList(trust.allow)] }
      return validatePathSteps(certificate, pathOptions, budget)
    }
    const name = encodeBase64(certificate)
    const earlier = shared.paths.get(name)
    try {
      if (earlier) return yield* validate(earlier, new PathBudget())
    } catch (error) {
      // This signature's own CRLs may break that path, and leave another.
      coded(error)
    }
    const path = yield* validate(keyInfo.certificates, shared.pathBudget)
    if (!earlier) shared.pathBudget = new PathBudget()
    shared.paths.set(name, path)
    return path
  }

  function* vouch(key: PublicKey, carried: readonly PublicKey[], keyInfo: KeyInfo): Steps<Uint8Array[]> {
    const { certificate } = key
    if (!certificate) throw untrusted('The signature was made with a key in KeyInfo for which there is no certificate.')
    checkLimit(limits, 'signerCertificates', carried.filter((other) => sameKey(other, key)).length, keyInfo.element)
    const path = yield* findPath(certificate, keyInfo)
    // A CRL that was cut short must not pass for one that revokes nothing.
    const crl = keyInfo.unreadable?.find(({ element }) => element.localName === 'X509CRL')
    if (crl) throw crl.error
    requireSigner(path[0])
    return path.map(({ der }) => new Uint8Array(der))
  }

  return function* (readKeyInfo) {
    const keyInfo = yield* readKeyInfo()
    if (keyInfo) shared.keyBudget.chargeReading(keyInfo)
    // The caller's certificates are candidates only when something other than a certificate points at them.
    if (keyInfo && keyInfo.hints.length + keyInfo.keyNames.length + keyInfo.keys.length > 0)
      known ??= knownCertificates(given.map(({ der }) => der))
    const found = keyInfo && (yield* findCandidatesSteps(keyInfo, known))
    const fault = keyFault(keyInfo) ?? found?.fault
    if (!keyInfo || !found?.keys[0]?.certificate)
      throw (
        fault ??
        anyFault(keyInfo) ??
        untrusted("KeyInfo neither holds the signer's certificate nor names one in trust.certificates.")
      )
    const { keys, carried } = found
    return { keys, fault, budget: shared.keyBudget, vouch: (key) => vouch(key as PublicKey, carried, keyInfo) }
  }
}

export function certifiedSigners(trust: NonNullable<TrustSources['trust']>, policy: Policy): TrustSource {
  const shared: Shared = { keyBudget: new KeyBudget(), pathBudget: new PathBudget(), paths: new Map() }
  if (typeof trust !== 'function') return candidatesUnder(trust, policy, shared)
  return function* (readKeyInfo, signature) {
    const options = yield* waitForCaller('trust', 'ERR_UNTRUSTED', undefined, trust, signature)
    return yield* candidatesUnder(snapshot(options, 'trust'), policy, shared)(readKeyInfo, signature)
  }
}
