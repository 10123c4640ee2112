// The `trust` option: the signer is whoever KeyInfo designates, once a path leads from there to an anchor.
import { type Steps, waitFor } from '@xmlseal/digest/internal'
import { findSigners, type KeyInfo } from '@xmlseal/keyinfo'
import type { PublicKey } from '@xmlseal/keys'
import { type Certificate, parseName, readCertificates, sameName, validatePath } from '@xmlseal/x509'
import { encodeBase64, quote, XmlError } from '@xmlseal/xml-nodeset'
import { askCaller, coded } from '../errors.js'
import { checkLimit } from '../options/limits.js'
import { ALLOW, type TrustOptions } from '../options/options.js'
import type { Policy } from '../options/policy.js'
import { anything, flag, only, textOrCallback } from '../options/shape.js'
import { equalBytes } from '../verify/digest-value.js'
import type { TrustSource } from './trust-source.js'

const TRUST = only({
  anchors: anything,
  certificates: anything,
  crls: anything,
  at: anything,
  requireRevocationStatus: flag,
  allow: ALLOW,
  signer: textOrCallback,
})

const asList = <Item>(items: Item | readonly Item[] | undefined): Item[] => [items ?? []].flat() as Item[]

const untrusted = (message: string): XmlError => new XmlError('ERR_UNTRUSTED', message)

function signerTest(signer: TrustOptions['signer']): (certificate: Certificate) => boolean {
  if (signer === undefined) return () => true
  if (typeof signer === 'function')
    return (certificate) => askCaller('trust.signer', 'ERR_UNTRUSTED', () => signer(certificate)) === true
  const name = parseName(signer)
  return ({ subject }) => sameName(subject, name)
}

export function certifiedSigners(options: TrustOptions, { allow, limits }: Policy): TrustSource {
  TRUST(options, 'trust')
  const { signer, ...trust } = options
  if (asList(trust.anchors).length === 0) throw untrusted('trust.anchors is empty, so nobody is trusted')
  const isRequiredSigner = signerTest(signer)
  const known = readCertificates([...asList(trust.certificates), ...asList(trust.anchors)]).map(({ der }) => der)
  /** By signer. A path that held is tried first, so that copies of a signature cannot each start a long search. */
  const found = new Map<string, Certificate[]>()

  function* vouch(certificate: Uint8Array, keyInfo: KeyInfo): Steps<Uint8Array[]> {
    const validate = (carried: readonly (Uint8Array | Certificate)[]): Steps<Certificate[]> =>
      waitFor(
        'validatePath',
        validatePath(certificate, {
          ...trust,
          certificates: [...asList(trust.certificates), ...carried],
          crls: [...asList(trust.crls), ...keyInfo.crls],
          allow: [...allow, ...asList(trust.allow)],
        }),
      )
    const name = encodeBase64(certificate)
    const earlier = found.get(name)
    let path: Certificate[] | undefined
    try {
      path = earlier && (yield* validate(earlier))
    } catch (error) {
      coded(error)
    }
    path ??= yield* validate(keyInfo.certificates)
    found.set(name, path)
    if (isRequiredSigner(path[0])) return path.map(({ der }) => der)
    throw untrusted(`the certificate of ${quote(path[0].subject)} is valid, but it is not the required signer`)
  }

  return function* (readKeyInfo) {
    const keyInfo = yield* readKeyInfo()
    const signers = keyInfo ? yield* waitFor('findSigners', findSigners(keyInfo, { certificates: known })) : []
    const keys = signers.filter(({ certificate }) => certificate)
    if (!keyInfo || keys.length === 0)
      throw untrusted("KeyInfo neither holds the signer's certificate nor names one in trust.certificates")
    const certificates = keys.map(({ certificate }) => certificate as Uint8Array)
    const carried = certificates.filter((own) => keyInfo.certificates.some((der) => equalBytes(der, own)))
    checkLimit(limits, 'signerCertificates', carried.length, keyInfo.element)
    return { keys, vouch: (key) => vouch((key as PublicKey).certificate as Uint8Array, keyInfo) }
  }
}
