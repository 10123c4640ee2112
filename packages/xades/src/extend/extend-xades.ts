import { type VerifyOptions, verify } from '@xmlseal/dsig-core'
import { type Certificate, readCertificates, sameName } from '@xmlseal/x509'
import { XmlError } from '@xmlseal/xml-nodeset'
import { coded } from '../errors.js'
import { expectLevel, type Goal, type LevelOptions, readGoal, type XadesLevel } from '../options/levels.js'
import { type DocumentOptions, expectOptions, readDocumentOptions, refuseMisspelt } from '../options/read.js'
import { embeddedCertificates } from '../syntax/embedded-data.js'
import { textOf } from '../syntax/names.js'
import { certificateDigests } from '../syntax/read-properties.js'
import { chooseSignature } from '../syntax/signature-parts.js'
import { namedByDigests } from '../verify/signed-content.js'
import { raiseLevel } from './raise-level.js'
import { SignedDocument, type Xml } from './signed-document.js'

/** The options of `extendXades`. Those that it shares with `verify` mean the same. */
export interface ExtendXadesOptions extends LevelOptions, DocumentOptions, Pick<VerifyOptions, 'signature'> {
  /** The level to reach. `LTA` always adds an archive timestamp, and so renews a signature that has one. */
  readonly level: XadesLevel
}

const OPTIONS = `level timestamp validationData digestMethod signature signatureElement allow limits resolve
  idAttributes transforms`.split(/\s+/)

/** The certificates that may be the signer's, with those that issued none of the others first. */
function signerCandidates({ parts }: SignedDocument, { validationData }: Goal): Certificate[] {
  const given = typeof validationData === 'object' ? readCertificates(validationData.certificates ?? []) : []
  const stated = certificateDigests(parts.signedProperties)
  const isNamed = stated ? namedByDigests(stated, ['broken']) : () => true
  const named = [...embeddedCertificates(parts), ...given].filter(({ der }) => isNamed(der)).slice(0, 16)
  const isIssuer = (ca: Certificate): boolean =>
    named.some((other) => other !== ca && sameName(other.issuer, ca.subject))
  return named.toSorted((a, b) => Number(isIssuer(a)) - Number(isIssuer(b)))
}

/**
 * Refuses a signature that is seen to be broken, and returns the signer's certificate where it is known. This catches
 * mistakes and vouches for nothing, so weak algorithms pass, and so does whatever cannot be checked here.
 */
async function checkIntact(signed: SignedDocument, candidates: readonly Certificate[]): Promise<Certificate[]> {
  const { xml, options, index, parts } = signed
  if (!textOf(parts.signatureValue))
    throw new XmlError(
      'ERR_SIGNATURE_MALFORMED',
      'The SignatureValue is empty. Call finishSignature before you extend a draft.',
      parts.signatureValue.position,
    )
  if (candidates.length === 0) return []
  try {
    const { certificate } = await verify(xml, {
      ...options,
      resolve: undefined,
      allow: [...(options.allow ?? []), 'legacy', 'broken'],
      key: candidates.map(({ der }) => der),
      signature: index,
    })
    return readCertificates(certificate ?? [])
  } catch (error) {
    if (/^ERR_(SIGNATURE_|DIGEST_|AMBIGUOUS_ID|INVALID_ARGUMENT)/.test(coded(error).code)) throw error
    return [candidates[0]]
  }
}

/**
 * Takes a XAdES signature, from any product, to a higher level, or renews its archive timestamp. It only inserts
 * unsigned properties, and refuses with `ERR_XADES` where that would break a signature or a timestamp. It needs no
 * source of trust, so verify a signature from someone else first. Level LTA needs `resolve` for detached data.
 *
 * @example
 * const stamped = await extendXades(xml, { level: 'T', timestamp: httpTimestamp('https://tsa.example.org/') })
 */
export function extendXades(xml: string, options: ExtendXadesOptions): Promise<string>
export function extendXades(xml: Uint8Array, options: ExtendXadesOptions): Promise<Uint8Array>
export function extendXades(xml: string | Uint8Array, options: ExtendXadesOptions): Promise<string | Uint8Array>
export async function extendXades(xml: Xml, options: ExtendXadesOptions): Promise<Xml> {
  expectOptions(options)
  refuseMisspelt(options, OPTIONS)
  expectLevel(options.level, 'level')
  const settings = readDocumentOptions(options)
  const goal = readGoal(options)
  const signed = SignedDocument.open(xml, settings, (all) => chooseSignature(all, options.signature, 'signature'))
  return raiseLevel(signed, await checkIntact(signed, signerCandidates(signed, goal)), goal)
}
