// Adding a SignatureTimeStamp or an ArchiveTimeStamp: ETSI EN 319 132-1 sections 5.3 and 5.5.2.
import { C14N, EXCLUSIVE_C14N } from '@xmlseal/c14n'
import { DSIG_NAMESPACE, ReferenceProcessor } from '@xmlseal/transforms'
import { requestTimestamp } from '@xmlseal/x509'
import { concatBytes, encodeBase64, type Markup, quote, XmlError } from '@xmlseal/xml-nodeset'
import { invalid } from '../errors.js'
import type { Goal, TimestampSource } from '../options/levels.js'
import { processorOptions } from '../options/read.js'
import { attributeOf, newId, XADES_111, XADES_122, XADES_132, XADES_141 } from '../syntax/names.js'
import { Coverage, endsInNodeSet } from '../timestamps/coverage.js'
import { archiveInput } from '../timestamps/inputs.js'
import { digestMatches } from './nothing-broken.js'
import type { SignedDocument } from './signed-document.js'

export function authorityOf({ level, timestamp }: Goal): TimestampSource {
  if (timestamp) return timestamp
  throw invalid(`Level ${level} needs a timestamp authority. Pass httpTimestamp(url) as the option timestamp.`)
}

async function tokenFor(octets: readonly Uint8Array[], goal: Goal): Promise<string> {
  const { der } = await requestTimestamp(concatBytes(octets), authorityOf(goal), { digestMethod: goal.digestMethod })
  return encodeBase64(der)
}

/** Before version 1.3.2, a timestamp has to name what it covers. */
function pointerToValue(signed: SignedDocument): Markup | undefined {
  const { namespace, parts } = signed
  if (namespace !== XADES_111 && namespace !== XADES_122) return undefined
  const id = attributeOf(parts.signatureValue, 'Id')
  if (!id)
    throw new XmlError(
      'ERR_UNSUPPORTED',
      'In this old version of XAdES a timestamp must name the SignatureValue by its Id, and it has none.',
      parts.signatureValue.position,
    )
  if (namespace === XADES_111) return signed.element(namespace, 'HashDataInfo', { uri: `#${id}` })
  return signed.element(namespace, 'Include', { URI: `#${id}` })
}

export async function addSignatureTimestamp(signed: SignedDocument, goal: Goal): Promise<SignedDocument> {
  const { namespace, parts, options } = signed
  const pointer = pointerToValue(signed)
  // Version 1.1.1 has no CanonicalizationMethod, so the default applies.
  const algorithm = namespace === XADES_111 ? C14N : EXCLUSIVE_C14N
  const token = await tokenFor(new Coverage(parts, options).octetsOf([parts.signatureValue], { algorithm }), goal)
  return signed.withProperties([
    signed.element(namespace, 'SignatureTimeStamp', { Id: namespace === XADES_111 ? undefined : newId('timestamp') }, [
      pointer,
      namespace === XADES_111
        ? undefined
        : signed.element(DSIG_NAMESPACE, 'CanonicalizationMethod', { Algorithm: algorithm }),
      signed.element(namespace, 'EncapsulatedTimeStamp', {}, [token]),
    ]),
  ])
}

/** The octets that each reference digests. A timestamp over other data than was signed would be worthless. */
export async function signedOctets({ document, options, parts }: SignedDocument): Promise<Uint8Array[]> {
  const processor = new ReferenceProcessor(document, processorOptions(options))
  const all: Uint8Array[] = []
  for (const reference of parts.references) {
    const { octets } = await processor.process(reference)
    if (!digestMatches(reference, octets))
      throw new XmlError(
        'ERR_DIGEST_MISMATCH',
        `The content of ${quote(reference.uri ?? '')} is not what was signed, so it cannot be archived.`,
        reference.element.position,
      )
    all.push(octets)
  }
  return all
}

export async function addArchiveTimestamp(
  signed: SignedDocument,
  referenceOctets: readonly Uint8Array[],
  goal: Goal,
): Promise<SignedDocument> {
  const { parts, options } = signed
  // Verifiers differ on whether a node-set is canonicalized as for its digest or by this method. With C14N 1.0 they agree.
  const algorithm = parts.references.some(endsInNodeSet) ? C14N : EXCLUSIVE_C14N
  const coverage = new Coverage(parts, options)
  coverage.useReferenceOctets(referenceOctets)
  const token = await tokenFor(coverage.octetsOf(archiveInput(parts, parts.unsigned), { algorithm }), goal)
  return signed.withProperties([
    signed.element(XADES_141, 'ArchiveTimeStamp', { Id: newId('timestamp') }, [
      signed.element(DSIG_NAMESPACE, 'CanonicalizationMethod', { Algorithm: algorithm }),
      signed.element(XADES_132, 'EncapsulatedTimeStamp', {}, [token]),
    ]),
  ])
}
