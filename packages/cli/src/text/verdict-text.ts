// A verdict in plain words.
import { findCanonicalizationMethod } from '@xmlseal/c14n'
import type { CheckedReference } from '@xmlseal/dsig-core'
import { DSIG_NAMESPACE, ENVELOPED_SIGNATURE } from '@xmlseal/transforms'
import { canonicalizationName, shortName } from '../flags/algorithm-names.js'
import type { Signed, Verdict } from '../verify/verdict.js'
import { inTermsOfFlags } from './flag-wording.js'

const signerName = ({ certificate, keyType, trustedBy }: Signed): string =>
  certificate?.subject ||
  (trustedBy === 'secret' ? 'a holder of the shared secret' : `the holder of the ${keyType} key`)

function signerLines(signed: Signed): string[] {
  const name = signerName(signed)
  if (signed.trustedBy === 'insecure-embedded-key')
    return [
      'unknown: the key came from the document, so anyone may have signed',
      ...(signed.certificate ? [`It claims to be ${name}`] : []),
    ]
  if (signed.trustedBy === 'key') return [`${name} (the key that you gave)`]
  return [name, ...(signed.chain ?? []).slice(1).map((issuer) => `certified by ${issuer}`)]
}

const uriName = (uri: string | undefined): string => (uri === undefined ? 'the data without a URI' : `"${uri}"`)

function partName({ uri, path, coversTarget }: CheckedReference): string {
  const whole = path === '/' ? 'the whole document' : path === undefined ? uriName(uri) : `the element ${path}`
  return coversTarget ? whole : `what the transforms make of ${path === '/' ? 'the document' : whole}`
}

/** Only an XPointer keeps comments, and then only through canonicalizations that all keep them. */
function keepsComments({ uri, transforms }: CheckedReference): boolean {
  const methods = transforms.map(findCanonicalizationMethod)
  const endsWithThem = methods.at(-1)?.comments === true
  const allKeep = transforms.every((transform, at) => methods[at]?.comments ?? transform === ENVELOPED_SIGNATURE)
  return uri?.startsWith('#xpointer(') === true && endsWithThem && allKeep
}

const isInDocument = ({ uri }: CheckedReference): boolean => uri === '' || uri?.startsWith('#') === true

function uncovered({ coversDocument, references }: Signed): string {
  if (coversDocument) {
    const whole = references.filter(({ path, coversTarget }) => coversTarget && path?.lastIndexOf('/') === 0)
    const parts = [
      ...(whole.some(keepsComments) ? [] : ['comments']),
      ...(whole.some(({ path }) => path === '/') ? [] : ['what stands outside the root element']),
    ]
    return `${parts.join(', ')}${parts.length > 0 ? ', and ' : ''}what stands in the Signature element but is not listed`
  }
  const inDocument = references.filter(isInDocument)
  if (inDocument.length === 0) return 'anything in this document'
  return inDocument.every(({ coversTarget }) => coversTarget)
    ? 'everything else in the document: read only the parts above'
    : 'everything else, and what the transforms leave out: read only the signed bytes (--output)'
}

const labelled = (label: string, lines: readonly string[]): string[] =>
  lines.map((line, index) => `  ${(index === 0 ? label : '').padEnd(13)}${line}`)

const isManifest = ({ type, path = '' }: CheckedReference): boolean =>
  type === `${DSIG_NAMESPACE}Manifest` || /[/:]Object(\[\d+\])?\/([^/]+:)?Manifest(\[\d+\])?$/.test(path)

function manifestLines({ references, manifestReferences }: Signed): string[] {
  if (!manifestReferences)
    return references.some(isManifest) ? ['what it lists was NOT checked; add --check-manifests'] : []
  return manifestReferences.map(({ uri, error }) => `${uriName(uri)} ${error ? `FAILS: ${error.message}` : 'matches'}`)
}

function timestampLines({ timestamps = [] }: Signed): string[] {
  return timestamps.map(({ kind, time, valid, trusted, problem }) => {
    const state = trusted ? 'is trusted' : valid ? 'is intact, but NOT trusted' : 'is NOT valid'
    const when = time ? ` of ${time.toISOString()}` : ''
    return `The ${kind} timestamp${when} ${state}.${problem ? ` ${inTermsOfFlags(problem)}` : ''}`
  })
}

function levelLines({ level, signingTime, validatedAt }: Signed): string[] {
  if (!level) return []
  return [
    `Level ${level} is proved.`,
    ...(signingTime ? [`The signer claims to have signed at ${signingTime.toISOString()}.`] : []),
    ...(validatedAt ? [`The signer's path was checked as of ${validatedAt.toISOString()}.`] : []),
  ]
}

function signatureLines(signed: Signed): string[] {
  const { references } = signed
  const digests = new Set(references.map(({ digestMethod }) => shortName(digestMethod)))
  const algorithms = [
    shortName(signed.signatureMethod),
    ...digests,
    canonicalizationName(signed.canonicalizationMethod),
  ]
  return [
    ...labelled('Signed by:', signerLines(signed)),
    ...labelled('Covers:', references.map(partName)),
    ...labelled('Not covered:', [uncovered(signed)]),
    ...labelled('Manifest:', manifestLines(signed)),
    ...labelled('XAdES:', levelLines(signed)),
    ...labelled('Timestamps:', timestampLines(signed)),
    ...labelled('Algorithms:', [`${algorithms.join(', ')}; ${signed.keyType}`]),
  ]
}

export function validLines(file: string, signatures: readonly Signed[]): string[] {
  if (signatures.length === 1) return [`${file}: the signature is valid.`, ...signatureLines(signatures[0])]
  const each = signatures.flatMap((signed, index) => [`Signature ${index}`, ...signatureLines(signed)])
  return [`${file}: all ${signatures.length} signatures are valid.`, ...each]
}

/** For each signature apart: one signer's extent says nothing of another's. */
function whoSignedWhat(signed: Signed): string {
  const name = signed.trustedBy === 'insecure-embedded-key' ? 'an unknown signer' : signerName(signed)
  if (!signed.references.some(isInDocument)) return `only data outside it is signed by ${name}`
  return `signed ${signed.coversDocument ? 'whole' : 'in part'} by ${name}${signed.level ? ` at level ${signed.level}` : ''}`
}

export function oneLine(verdict: Verdict): string {
  if (!verdict.valid)
    return `${verdict.error.status === 1 ? 'refused' : 'error  '} ${verdict.file}: ${verdict.error.message} [${verdict.error.code}]`
  const { signatures } = verdict
  const failing = signatures.flatMap(({ manifestReferences = [] }) => manifestReferences).filter(({ valid }) => !valid)
  const note = failing.length > 0 ? `; FAILING references in manifests: ${failing.length}` : ''
  return `valid   ${verdict.file}: ${[...new Set(signatures.map(whoSignedWhat))].join(', and ')}${note}`
}
