// The certificates, CRLs and OCSP responses in a signature (ETSI EN 319 132-1 section 5.4). Anyone can change them, so
// they are material for path validation and nothing more, and an item that cannot be read counts as absent.
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import type { Crl, Timestamp } from '@xmlseal/x509'
import { type Certificate, type OcspResponse, readCertificates, readCrls, readOcspResponse } from '@xmlseal/x509'
import type { Element } from '@xmlseal/xml-nodeset'
import { checkCount, coded, ifReadable } from '../errors.js'
import { bytesOf, isXades } from './names.js'
import type { SignatureParts } from './signature-parts.js'

const MOST_OF_A_KIND = 1000

/** An item, and the `KeyInfo` or the property that holds it. */
export interface Held<Item> {
  readonly holder: Element
  readonly item: Item
}

/** The token of a timestamp property, where it could be read. */
export interface TokenHolder {
  readonly element: Element
  readonly token: Timestamp | undefined
}

export interface EmbeddedStatus {
  readonly crls: readonly Held<Crl>[]
  readonly ocspResponses: readonly Held<OcspResponse>[]
}

const NAMES = {
  certificates: ['X509Certificate', 'EncapsulatedX509Certificate'],
  CRLs: ['X509CRL', 'EncapsulatedCRLValue'],
  'OCSP responses': ['OCSPResponse', 'EncapsulatedOCSPValue'],
}
const DSIG_11_NAMESPACE = 'http://www.w3.org/2009/xmldsig11#'

/** The encoded values of one kind, in `KeyInfo` and in the unsigned properties. A counter-signature's are its own. */
export function encodedValues({ keyInfo, unsigned }: SignatureParts, kind: keyof typeof NAMES): Held<Uint8Array>[] {
  const [inKeyInfo, inProperty] = NAMES[kind]
  const namespace = kind === 'OCSP responses' ? DSIG_11_NAMESPACE : DSIG_NAMESPACE
  const within = (holder: Element, elements: Element[]): Held<Element>[] => elements.map((item) => ({ holder, item }))
  const found = [
    ...(keyInfo ? within(keyInfo, keyInfo.getElementsByTagNameNS(namespace, inKeyInfo)) : []),
    ...unsigned
      .filter((property) => isXades(property) && property.localName !== 'CounterSignature')
      .flatMap((property) => within(property, property.getElementsByTagNameNS('*', inProperty).filter(isXades))),
  ]
  checkCount(`${kind} in the signature`, found.length, MOST_OF_A_KIND)
  return found.flatMap(({ holder, item }) => {
    const bytes = bytesOf(item)
    return bytes?.length ? { holder, item: bytes } : []
  })
}

/** Those of `KeyInfo` come first, and those that the tokens carry last. */
export function embeddedCertificates(parts: SignatureParts, tokens: readonly TokenHolder[] = []): Certificate[] {
  const own = encodedValues(parts, 'certificates').flatMap(({ item }) => ifReadable(() => readCertificates(item)) ?? [])
  const all = [...new Set([...own, ...tokens.flatMap(({ token }) => token?.certificates ?? [])])]
  checkCount('certificates in the signature', all.length, MOST_OF_A_KIND)
  return all
}

/** The same, and then those in OCSP responses, which is where some producers leave a CA's certificate. */
export function certificatesAtHand(
  parts: SignatureParts,
  tokens: readonly TokenHolder[],
  status: EmbeddedStatus,
): Certificate[] {
  const inResponses = status.ocspResponses.flatMap(({ item }) => item.certificates)
  return [...new Set([...embeddedCertificates(parts, tokens), ...inResponses])].slice(0, MOST_OF_A_KIND)
}

export async function embeddedStatus(parts: SignatureParts, tokens: readonly TokenHolder[]): Promise<EmbeddedStatus> {
  function encoded(kind: 'CRLs' | 'OCSP responses', field: 'crls' | 'ocspResponses'): Held<Uint8Array>[] {
    const carried = tokens.flatMap(
      ({ element, token }) => token?.[field].map((item) => ({ holder: element, item })) ?? [],
    )
    const all = [...encodedValues(parts, kind), ...carried]
    checkCount(`${kind} in the signature`, all.length, MOST_OF_A_KIND)
    return all
  }
  const crls = encoded('CRLs', 'crls').flatMap(({ holder, item }) =>
    (ifReadable(() => readCrls(item)) ?? []).map((crl) => ({ holder, item: crl })),
  )
  const ocspResponses: Held<OcspResponse>[] = []
  for (const { holder, item } of encoded('OCSP responses', 'ocspResponses')) {
    try {
      ocspResponses.push({ holder, item: await readOcspResponse(item) })
    } catch (error) {
      coded(error)
    }
  }
  return { crls, ocspResponses }
}

/** The status data as path validation takes it, from all holders or from some. */
export function statusIn({ crls, ocspResponses }: EmbeddedStatus, holders?: ReadonlySet<Element>) {
  const items = <Item>(list: readonly Held<Item>[]): Item[] =>
    list.filter(({ holder }) => holders?.has(holder) ?? true).map(({ item }) => item)
  return { crls: items(crls), ocspResponses: items(ocspResponses) }
}
