import type { TrustOptions, Verified, XmlInput } from '@xmlseal/dsig-core'
import { readCertificates, readCrls, sameName } from '@xmlseal/x509'
import { XmlError } from '@xmlseal/xml-nodeset'
import { expectLevel, reaches, type XadesLevel } from '../options/levels.js'
import { copy, expect, expectFields, expectOptions, isDate, listOf, readDocumentOptions } from '../options/read.js'
import { readProperties } from '../syntax/read-properties.js'
import { requireParts } from '../syntax/signature-parts.js'
import { contentTimestamps, readStamps, unsignedTimestamps } from '../timestamps/read-stamps.js'
import { type CoreValidation, TRUST_FIELDS, validateCore } from './core-validation.js'
import { Evidence, earliest, type Finding, isTrusted } from './evidence.js'
import { type ProvedLevel, provedLevel, type SignerPath } from './proved-level.js'
import { signedPropertiesOf, signerTest } from './signed-content.js'
import { type CertifiedKey, namedSigner, validateSigner } from './signer.js'
import type { VerifiedXades, VerifyXadesOptions, XadesTimestamp } from './verified-xades.js'

/** A mistake in this option is an error. It must not pass for a timestamp that is not trusted. */
function readTimestampTrust(given: TrustOptions | undefined): TrustOptions | undefined {
  if (given === undefined) return undefined
  expectFields(given, 'timestampTrust', TRUST_FIELDS)
  const { anchors, certificates, crls, at, signer, allow = [], requireRevocationStatus = false } = given
  expect(at === undefined || isDate(at), 'timestampTrust.at', 'a valid Date')
  expect(Array.isArray(allow), 'timestampTrust.allow', 'a list')
  expect(typeof requireRevocationStatus === 'boolean', 'timestampTrust.requireRevocationStatus', 'true or false')
  expect(['undefined', 'string', 'function'].includes(typeof signer), 'timestampTrust.signer', 'a name or a function')
  // This throws for a malformed name.
  if (typeof signer === 'string') sameName(signer, signer)
  if (listOf(anchors).length === 0)
    throw new XmlError('ERR_UNTRUSTED', 'The list timestampTrust.anchors is empty, so no authority is trusted.')
  return {
    ...copy({ at, signer, allow, requireRevocationStatus, ocspResponses: given.ocspResponses }),
    anchors: readCertificates(anchors),
    certificates: readCertificates(certificates ?? []),
    crls: readCrls(crls ?? []),
  }
}

/** With `trust`: the path of the named certificate, at the earliest trusted signature timestamp or else at present. */
async function signerPath(
  { verified, trust, provisional }: CoreValidation,
  key: CertifiedKey,
  findings: readonly Finding[],
): Promise<SignerPath | undefined> {
  if (!trust || !provisional) return undefined
  const { evidence } = provisional
  const stamps = findings.filter(isTrusted).filter(({ kind }) => kind === 'signature')
  const at = earliest(stamps.map(({ token }) => token.time)) ?? evidence.present
  const { chain, certificate } = verified as Verified & { certificate: Uint8Array }
  if (chain && key === verified.key && +at === +provisional.at) return { at, chain }
  return { at, chain: await validateSigner(key.certificate, certificate, evidence.pathOptions(trust, at)) }
}

function checkLevel({ level, obstacle }: ProvedLevel, required: XadesLevel): void {
  if (reaches(level, required)) return
  throw new XmlError('ERR_LEVEL', `Level ${required} is required, but only level ${level} is proved. ${obstacle}`)
}

function reported({ kind, token, covers, path, problem }: Finding): XadesTimestamp {
  const timestamp = { kind, time: token?.time, valid: covers !== undefined, trusted: path !== undefined }
  return Object.defineProperty(timestamp, 'problem', { value: problem })
}

const WITHOUT_TIMESTAMPS: ProvedLevel = { level: 'B', obstacle: 'The signature has no signature timestamp.' }

/**
 * Verifies one XAdES signature, and returns what it signs, its signed properties, its timestamps and the level that is
 * proved. It rejects whenever `verify` would, and with `ERR_XADES` unless signed properties of this signature name the
 * signer's certificate. Anyone can change a timestamp, so a bad one is only listed: say `requireLevel` if you need one.
 *
 * @example
 * const { level, references, validatedAt } = await verifyXades(xml, {
 *   trust: { anchors: signersRoot },
 *   timestampTrust: { anchors: authoritiesRoot },
 *   requireLevel: 'T',
 * })
 */
export async function verifyXades(xml: XmlInput, options: VerifyXadesOptions): Promise<VerifiedXades> {
  expectOptions(options)
  const { requireLevel = 'B' } = options
  expectLevel(requireLevel, 'requireLevel')
  const settings = { ...readDocumentOptions(options), timestampTrust: readTimestampTrust(options.timestampTrust) }

  const core = await validateCore(xml, options, settings)
  const { verified, signature, provisional } = core
  const parts = requireParts(signature, provisional?.evidence.parts)
  const signedProperties = signedPropertiesOf(parts, verified.references)
  const isNamed = signerTest(signedProperties, parts, verified.references, settings.allow)
  const key = await namedSigner(verified, isNamed, parts, core)

  const ofContent = contentTimestamps(signedProperties)
  const hasTimestamps = ofContent.length + unsignedTimestamps(parts.unsigned).length > 0
  const evidence = hasTimestamps
    ? (provisional?.evidence ?? (await Evidence.read(parts, { ...settings, trust: undefined })))
    : undefined
  evidence?.coverage.useReferenceOctets(verified.references.map(({ bytes }) => bytes))
  const findings = evidence ? await evidence.judge(await readStamps(ofContent)) : []
  const path = await signerPath(core, key, findings)
  const proved = evidence ? await provedLevel(evidence, findings, path) : WITHOUT_TIMESTAMPS
  checkLevel(proved, requireLevel)

  return Object.assign(readProperties(signedProperties), verified, {
    key,
    certificate: key === verified.key ? (verified.certificate as Uint8Array) : key.certificate,
    chain: path?.chain,
    level: proved.level,
    timestamps: findings.map(reported),
    validatedAt: path && new Date(path.at),
  })
}
