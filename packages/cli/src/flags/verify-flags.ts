// The flags of `verify`, and the options that they stand for.
import type { TrustOptions } from '@xmlseal/dsig-core'
import type { VerifyXadesOptions } from '@xmlseal/xades'
import {
  itemsOf,
  type NamedFile,
  publicKeysOf,
  readFiles,
  readSecret,
  SECRET_FLAG,
} from '../credentials/credentials.js'
import { KEY_FILE_FLAGS, readPinnedKeys } from '../credentials/pinned-keys.js'
import { asUsage, UsageError } from '../failure.js'
import { levelOf } from '../xades/level-flags.js'
import { acceptedUri } from './algorithm-names.js'
import { DOCUMENT_FLAGS, documentOptions } from './document-flags.js'
import { optionalNumber, type Values, words } from './flags.js'

export const VERIFY_FLAGS = {
  key: {
    value: 'FILE',
    many: true,
    help: "Trust this signer, whatever the dates of its certificate. The file is a certificate, a public key, a PKCS#12 file, or an identity provider's SAML metadata.",
  },
  ...KEY_FILE_FLAGS,
  ...SECRET_FLAG,
  trust: { value: 'FILE', many: true, help: 'Trust the signers that this authority certifies.' },
  cert: {
    value: 'FILE',
    many: true,
    help: 'With --trust, supply a certificate that the path may need. Without --trust, this is the same as --key.',
  },
  crl: { value: 'FILE', many: true, help: 'With --trust, check this revocation list.' },
  ocsp: { value: 'FILE', many: true, help: 'With --trust, check this OCSP response, which is in DER.' },
  at: {
    value: 'TIME',
    help: 'With --trust, check the path at this time, such as 2026-01-31T09:00:00Z. The default is now.',
  },
  signer: { value: 'NAME', help: 'With --trust, require the signer to have this subject name.' },
  'require-revocation-status': {
    help: 'With --trust, refuse a certificate whose current revocation status is unknown.',
  },
  'insecure-embedded-key': {
    help: 'Use the key in the document. This shows that it is intact, but not who signed it.',
  },
  xades: { help: 'Check the XAdES properties too, and say which level is proved.' },
  'timestamp-trust': {
    value: 'FILE',
    many: true,
    help: 'Trust the timestamp authorities that this certificate certifies. This implies --xades.',
  },
  'require-level': {
    value: 'LEVEL',
    help: 'Refuse the signature unless this XAdES level is proved: B, T, LT or LTA. This implies --xades.',
  },
  signature: { value: 'N', help: 'Check this one of several signatures, counting from 0.' },
  all: { help: 'Check every signature, and refuse the document if one fails.' },
  'check-manifests': { help: 'Also report on the references in signed manifests. They do not change the exit status.' },
  'only-algorithms': {
    value: 'NAME',
    many: true,
    help: 'Accept only these algorithms. Give their URIs, or names such as rsa-sha256,sha256,exclusive.',
  },
  ...DOCUMENT_FLAGS,
  stream: { help: 'Use little memory, whatever the size of the document.' },
  json: { help: 'Print one line of JSON for each file.' },
  output: {
    value: 'FILE',
    short: 'o',
    help: 'Save the signed bytes, which hold nothing unsigned. The signature must have a single reference.',
  },
} as const

export type VerifyValues = Values<typeof VERIFY_FLAGS>

/** The flags with their files read, in a form that can be sent to a worker. */
export interface Setup {
  readonly values: VerifyValues
  readonly keys: readonly NamedFile[]
  readonly anchors: readonly NamedFile[]
  readonly certificates: readonly NamedFile[]
  readonly crls: readonly NamedFile[]
  readonly ocspResponses: readonly NamedFile[]
  readonly timestampAnchors: readonly NamedFile[]
  readonly secret: Uint8Array | undefined
}

export const wantsXades = (values: VerifyValues): boolean =>
  (values.xades ?? values['timestamp-trust'] ?? values['require-level']) !== undefined

export async function readSetup(values: VerifyValues): Promise<Setup> {
  const { key = [], cert = [], trust, stream, all } = values
  for (const flag of ['crl', 'ocsp', 'at', 'signer', 'require-revocation-status'] as const)
    if (!trust && values[flag] !== undefined) throw new UsageError(`--${flag} applies only with --trust.`)
  if (all && values.signature !== undefined) throw new UsageError('Give --signature or --all, but not both.')
  for (const flag of ['all', 'check-manifests', 'output'] as const)
    if (stream && values[flag] !== undefined) throw new UsageError(`--${flag} cannot be used with --stream.`)
  if (wantsXades(values) && stream) throw new UsageError('XAdES cannot be checked with --stream.')
  if (wantsXades(values) && all)
    throw new UsageError('XAdES is checked for one signature at a time. Give --signature N in place of --all.')

  const pinned = trust ? key : [...key, ...cert]
  const sources = [pinned.length > 0, trust, values['insecure-embedded-key']].filter(Boolean).length
  const secret = await readSecret(values['secret-file'], sources > 0)
  if (sources + (secret ? 1 : 0) !== 1)
    throw new UsageError(
      'Say whom to trust with exactly one of --key, --trust, --secret-file and --insecure-embedded-key.',
    )
  return {
    values,
    secret,
    keys: await readPinnedKeys(pinned, values),
    anchors: await readFiles(trust),
    certificates: await readFiles(trust && cert),
    timestampAnchors: await readFiles(values['timestamp-trust']),
    crls: await readFiles(values.crl),
    ocspResponses: await readFiles(values.ocsp),
  }
}

/** Takes only ISO 8601, since 01/02/2026 means two things. A time without a zone is in UTC. */
function parseTime(text: string): Date {
  const [, day, time = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/i.exec(text) ?? []
  const date = new Date(`${day}T${time}${zone.toUpperCase()}`)
  if (!Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day)) return date
  throw new UsageError(`--at takes a time such as 2026-01-31 or 2026-01-31T09:00:00Z, not "${text}".`)
}

async function trustOf({ values, anchors, certificates, crls, ocspResponses }: Setup): Promise<TrustOptions> {
  const { readCertificates, readCrls, readOcspResponse } = await import('@xmlseal/x509')
  const { at, signer } = values
  const { subjectMatcher } = await import('@xmlseal/x509/internal')
  if (signer !== undefined) await asUsage('--signer', () => subjectMatcher(signer))
  return {
    anchors: await itemsOf(anchors, readCertificates),
    certificates: await itemsOf(certificates, readCertificates),
    crls: await itemsOf(crls, readCrls),
    ocspResponses: await itemsOf(ocspResponses, async (bytes) => [(await readOcspResponse(bytes)).der]),
    at: at === undefined ? undefined : parseTime(at),
    requireRevocationStatus: values['require-revocation-status'],
    signer,
  }
}

/** The authorities' paths may use all that was given for the signer's, but not its anchors. */
async function timestampTrustOf(setup: Setup): Promise<VerifyXadesOptions['timestampTrust']> {
  const { anchors, certificates, crls, ocspResponses } = await trustOf({ ...setup, anchors: setup.timestampAnchors })
  return { anchors, certificates, crls, ocspResponses }
}

export async function verifyOptions(setup: Setup): Promise<VerifyXadesOptions> {
  const { values, keys, anchors, timestampAnchors, secret } = setup
  const level = values['require-level']
  return {
    ...(await documentOptions(values)),
    key: keys.length > 0 ? await publicKeysOf(keys) : undefined,
    trust: anchors.length > 0 ? await trustOf(setup) : undefined,
    secret,
    insecureEmbeddedKey: values['insecure-embedded-key'],
    signature: optionalNumber('--signature', values.signature),
    algorithms: values['only-algorithms'] && words(values['only-algorithms']).map(acceptedUri),
    checkManifests: values['check-manifests'],
    timestampTrust: timestampAnchors.length > 0 ? await timestampTrustOf(setup) : undefined,
    requireLevel: level === undefined ? undefined : levelOf('--require-level', level),
  }
}
