// Gathering and embedding certificates and revocation data: ETSI EN 319 132-1 sections 5.4 and 5.5.1.
import {
  buildChain,
  type Certificate,
  PathBudget,
  readCertificates,
  readCrls,
  readOcspResponse,
  revocationStatus,
  sameName,
  verifyTimestamp,
} from '@xmlseal/x509'
import { encodeBase64, type Markup, quote, XmlError } from '@xmlseal/xml-nodeset'
import { coded, invalid, isCoded } from '../errors.js'
import { type Goal, readValidationData, type ValidationData, type ValidationDataSource } from '../options/levels.js'
import { listOf } from '../options/read.js'
import { embeddedCertificates, embeddedStatus, encodedValues, statusIn } from '../syntax/embedded-data.js'
import { kindOf, XADES_132, XADES_141 } from '../syntax/names.js'
import { readStamps, type Stamp, unsignedTimestamps } from '../timestamps/read-stamps.js'
import type { SignedDocument } from './signed-document.js'

/** An answer can bring a CA that needs data too. No path is longer than this. */
const MOST_ROUNDS = 16

/** Items in DER. */
type Gathered = Record<keyof ValidationData, Uint8Array[]>

const isRoot = ({ subject, issuer }: Certificate): boolean => sameName(subject, issuer)

async function gather(into: Gathered, { certificates = [], crls = [], ocspResponses }: ValidationData): Promise<void> {
  into.certificates.push(...readCertificates(certificates).map(({ der }) => der))
  into.crls.push(...readCrls(crls).map(({ der }) => der))
  for (const response of listOf(ocspResponses)) into.ocspResponses.push((await readOcspResponse(response)).der)
}

async function ask(source: ValidationDataSource, needy: readonly Certificate[], known: readonly Certificate[]) {
  const [certificates, others] = [needy, known].map((list) => list.map(({ der }) => der))
  try {
    return readValidationData(await source(certificates, others))
  } catch (cause) {
    if (isCoded(cause) && cause.code.startsWith('ERR_')) throw cause
    const reason = String((cause as Error | undefined)?.message ?? cause).replace(/\.$/, '')
    throw new XmlError('ERR_UNRESOLVED', `The call of validationData failed: ${reason}.`, undefined, { cause })
  }
}

async function authoritiesOf(stamps: readonly Stamp[], certificates: readonly Certificate[]): Promise<Certificate[]> {
  const authorities: Certificate[] = []
  const budget = new PathBudget()
  for (const { token } of stamps) {
    try {
      if (token) authorities.push(await verifyTimestamp(token, { digest: token.digest, certificates, budget }))
    } catch (error) {
      coded(error)
    }
  }
  return authorities
}

/** The certificates of a chain, other than a root, whose status the data does not give. */
async function withoutStatus(chain: readonly Certificate[], data: ValidationData, at?: Date): Promise<Certificate[]> {
  const statuses = await revocationStatus(chain, { ...data, at, retrospective: true, allow: ['legacy'] })
  return chain.filter((certificate, index) => !isRoot(certificate) && (statuses[index] ?? 'unknown') === 'unknown')
}

/** The properties that hold whatever of the data the signature does not hold yet. */
function propertiesFor(signed: SignedDocument, data: Gathered): Markup[] {
  const { parts } = signed
  function fresh(items: readonly Uint8Array[], kind: Parameters<typeof encodedValues>[1]): string[] {
    const embedded = new Set(encodedValues(parts, kind).map(({ item }) => encodeBase64(item)))
    return [...new Set(items.map(encodeBase64))].filter((value) => !embedded.has(value))
  }
  const certificates = fresh(data.certificates, 'certificates')
  const crls = fresh(data.crls, 'CRLs')
  const responses = fresh(data.ocspResponses, 'OCSP responses')

  // A signature has these two properties at most once, and before its archive timestamps. Later data has its own property.
  const isFirst = !parts.unsigned.some(
    (property) => kindOf(property) === 'archive' || /^(Certificate|Revocation)Values$/.test(property.localName),
  )
  const namespace = isFirst ? signed.namespace : XADES_132
  const list = (name: string, items: readonly Markup[]): Markup[] =>
    items.length > 0 ? [signed.element(namespace, name, {}, items)] : []
  const values = (name: string, items: readonly string[]): Markup[] =>
    items.map((item) => signed.element(namespace, name, {}, [item]))
  const properties = [
    ...list('CertificateValues', values('EncapsulatedX509Certificate', certificates)),
    ...list('RevocationValues', [
      ...list('CRLValues', values('EncapsulatedCRLValue', crls)),
      ...list('OCSPValues', values('EncapsulatedOCSPValue', responses)),
    ]),
  ]
  return isFirst || properties.length === 0
    ? properties
    : [signed.element(XADES_141, 'TimeStampValidationData', {}, properties)]
}

/** `chain` is the signer's certificate, and any others that came with it. */
export async function addValidationData(
  signed: SignedDocument,
  chain: readonly Certificate[],
  goal: Goal,
): Promise<SignedDocument> {
  const { parts } = signed
  const { validationData: source, level } = goal
  const stamps = await readStamps(unsignedTimestamps(parts.unsigned))
  const embedded = statusIn(await embeddedStatus(parts, stamps))
  const gathered: Gathered = { certificates: [], crls: [], ocspResponses: [] }
  if (typeof source === 'object') await gather(gathered, source)
  const carried = [...chain, ...embeddedCertificates(parts, stamps)]
  const known = (): Certificate[] => [...new Set(readCertificates([...carried, ...gathered.certificates]))]

  // What an archive timestamp protects needs no new data, unless it never had any. Nor does a certificate that has
  // expired, for which new data would not count, and may not exist.
  const lastArchive = stamps.findLast(({ kind }) => kind === 'archive')?.element
  const signatureStamps = stamps.filter(({ kind }) => kind === 'signature')
  const unprotected = stamps.filter(({ element }) => element.order >= (lastArchive?.order ?? 0))
  const leaves = await authoritiesOf(unprotected, known())
  const signedAt = signatureStamps.find(({ token }) => token)?.token?.time
  for (const leaf of new Set([...(await authoritiesOf(signatureStamps, known())), chain[0]])) {
    const path = await buildChain(leaf, { certificates: known() })
    const isSettled = lastArchive !== undefined || leaf.notAfter < new Date()
    if (!isSettled || (await withoutStatus(path, { ...embedded, certificates: known() }, signedAt)).length > 0)
      leaves.unshift(leaf)
  }
  const buildChains = () => Promise.all([...new Set(leaves)].map((leaf) => buildChain(leaf, { certificates: known() })))

  let chains = await buildChains()
  const asked = new Set<string>()
  for (let round = 0; typeof source === 'function' && round < MOST_ROUNDS; round++) {
    const lacking = await Promise.all(chains.map((path) => withoutStatus(path, { ...gathered, certificates: known() })))
    const needy = [...new Set(lacking.flat())].filter(({ pem }) => !asked.has(pem))
    if (needy.length === 0) break
    for (const { pem } of needy) asked.add(pem)
    await gather(gathered, await ask(source, needy, known()))
    chains = await buildChains()
  }

  // Only a verifier knows its anchors, and so how much data is enough. But none at all never is.
  const needsStatus = chains.flat().find((certificate) => !isRoot(certificate))
  if (needsStatus && [embedded, gathered].every(({ crls, ocspResponses }) => crls.length + ocspResponses.length === 0))
    throw invalid(
      `Level ${level} needs a CRL or an OCSP response for ${quote(needsStatus.subject)}. Pass it in the option validationData.`,
    )
  gathered.certificates.unshift(...chains.flat().map(({ der }) => der))
  const properties = propertiesFor(signed, gathered)
  return properties.length > 0 ? signed.withProperties(properties) : signed
}
