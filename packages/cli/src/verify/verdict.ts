// Verifying one file, to plain data: this is what --json prints.
import { type CheckedReference, type Verified, verify, verifyAll, verifyStream } from '@xmlseal/dsig-core'
import { type CertificateSummary, summarizeCertificate } from '@xmlseal/x509/names'
import type { VerifiedXades, VerifyXadesOptions, XadesProperties } from '@xmlseal/xades'
import { describeFailure, type Failure, UsageError } from '../failure.js'
import { type VerifyValues, wantsXades } from '../flags/verify-flags.js'
import { streamOf } from '../io/input.js'
import { readReceived, receivedChunks } from '../io/received.js'
import type { Progress } from '../io/terminal.js'

type XadesFacts = Pick<VerifiedXades, keyof XadesProperties | 'level' | 'timestamps' | 'validatedAt'>

/** The facts of XAdES are there when they were asked for. */
export interface Signed extends Partial<XadesFacts> {
  readonly trustedBy: 'key' | 'trust' | 'secret' | 'insecure-embedded-key'
  readonly keyType: string
  readonly certificate?: CertificateSummary & { readonly der: Uint8Array }
  /** The subjects, from the signer to the anchor. */
  readonly chain?: readonly string[]
  readonly signatureMethod: string
  readonly canonicalizationMethod: string
  readonly coversDocument: boolean
  readonly references: readonly CheckedReference[]
  readonly manifestReferences?: readonly { uri?: string; valid: boolean; error?: { code: string; message: string } }[]
}

export type Verdict = {
  readonly file: string
  /** The encodings that were undone to get at the XML, if there were any. */
  readonly decoded?: readonly string[]
} & (
  | { readonly valid: true; readonly signatures: readonly Signed[] }
  | { readonly valid: false; readonly error: Failure }
)

/** A pinned key is trusted even if the certificate around it is too odd to be read. */
function summaryOf(der: Uint8Array): Signed['certificate'] {
  try {
    return { ...summarizeCertificate(der), der }
  } catch {
    return undefined
  }
}

function xadesFacts(result: VerifiedXades): XadesFacts {
  const { level, validatedAt, signingTime, signingCertificate, policy, roles, place, commitments, dataFormats } = result
  // The library's `problem` is not enumerable, and would be lost in JSON and between threads.
  const timestamps = result.timestamps.map((timestamp) => ({ ...timestamp, problem: timestamp.problem }))
  return {
    level,
    timestamps,
    validatedAt,
    signingTime,
    signingCertificate,
    policy,
    roles,
    place,
    commitments,
    dataFormats,
  }
}

function signed(result: Verified<CheckedReference> | VerifiedXades, options: VerifyXadesOptions): Signed {
  const { key, certificate, chain, signatureMethod, canonicalizationMethod, coversDocument } = result
  return {
    trustedBy: options.trust ? 'trust' : options.secret ? 'secret' : options.key ? 'key' : 'insecure-embedded-key',
    keyType: key.type === 'secret' ? 'HMAC' : `${key.type.toUpperCase()} ${key.curve?.name ?? key.bits}`,
    certificate: certificate && summaryOf(certificate),
    chain: chain?.map((der) => summarizeCertificate(der).subject),
    signatureMethod,
    canonicalizationMethod,
    coversDocument,
    references: result.references.map(({ uri, type, path, transforms, digestMethod, coversTarget }) => {
      return { uri, type, path, transforms, digestMethod, coversTarget }
    }),
    manifestReferences: result.manifestReferences?.map((reference) => {
      if (reference.valid) return { uri: reference.uri, valid: true }
      const { code, message } = describeFailure(reference.error)
      return { uri: reference.uri, valid: false, error: { code, message } }
    }),
    ...('level' in result && xadesFacts(result)),
  }
}

async function inMemory(bytes: Uint8Array, values: VerifyValues, options: VerifyXadesOptions): Promise<Verified[]> {
  const { all, output } = values
  const verifyOne = wantsXades(values) ? (await import('../xades/level-options.js')).verifyXades : verify
  const results = all ? await verifyAll(bytes, options) : [await verifyOne(bytes, options)]
  if (output === undefined) return results
  const references = results
    .flatMap((result) => result.references)
    .filter(({ type = '' }) => !wantsXades(values) || !type.endsWith('#SignedProperties'))
  if (references.length !== 1)
    throw new UsageError(`--output saves one reference, but ${references.length} are signed.`)
  await (await import('../io/output.js')).writeOutput(output, references[0].bytes)
  return results
}

export async function verdictOn(
  file: string,
  values: VerifyValues,
  options: VerifyXadesOptions,
  progress?: Progress,
): Promise<Verdict> {
  let decoded: readonly string[] | undefined
  const onDecoded = (layers: readonly string[]): void => {
    decoded = layers
  }
  try {
    const results = values.stream
      ? [
          await verifyStream(
            streamOf(file, progress, (source) => receivedChunks(source, onDecoded)),
            options,
          ),
        ]
      : await inMemory(await readReceived(file, options.limits?.inputSize, onDecoded), values, options)
    return { file, valid: true, signatures: results.map((result) => signed(result, options)), decoded }
  } catch (error) {
    return { file, valid: false, error: describeFailure(error), decoded }
  } finally {
    progress?.clear()
  }
}
