// Which certificates, and which reasons for revoking them, a CRL speaks for: RFC 5280 section 6.3.3 (b) and (d).
import type { Certificate } from '../certificate/certificate.js'
import {
  ALL_REASONS,
  BASIC_CONSTRAINTS,
  CRL_DISTRIBUTION_POINTS,
  ISSUING_DISTRIBUTION_POINT,
  type PointName,
} from '../certificate/extension-types.js'
import type { GeneralName } from '../names/general-name.js'
import { nameKey } from '../names/name-match.js'
import type { Crl } from './crl.js'

type Point = { name?: PointName; reasons: number; crlIssuer?: readonly GeneralName[] }

/** The certificate's distribution points whose CRLs this CRL's issuer signs. The CA's own name is always one. */
function pointsFor(crl: Crl, certificate: Certificate): Point[] {
  const own: GeneralName = { form: 'directoryName', value: certificate.issuerKey, text: certificate.issuer }
  const points: Point[] = [
    ...(certificate.extensions.hint(CRL_DISTRIBUTION_POINTS) ?? []),
    { name: { full: [own] }, reasons: ALL_REASONS },
  ]
  return points.filter(({ crlIssuer = [own] }) =>
    crlIssuer.some(({ form, value }) => form === 'directoryName' && value === crl.issuerKey),
  )
}

/** Whether the CRL bears the name of the certificate's issuer, or of someone whom the issuer named in its place. */
export function concerns(crl: Crl, certificate: Certificate): boolean {
  return pointsFor(crl, certificate).length > 0
}

/** The reasons, as a mask, for which the CRL would list the certificate had it been revoked. */
export function reasonsCovered(crl: Crl, certificate: Certificate): number {
  const scope = crl.extensions.get(ISSUING_DISTRIBUTION_POINT)
  const isCa = certificate.extensions.get(BASIC_CONSTRAINTS)?.isCa
  if (scope && !(isCa ? scope.coversCas : scope.coversEndEntities)) return 0

  const keys = (name: PointName) =>
    'full' in name
      ? name.full.map(({ form, value }) => `${form}:${value}`)
      : [`directoryName:${crl.issuerKey}${nameKey(name.relative)}`]
  const published = scope?.name && new Set(keys(scope.name))
  let reasons = 0
  for (const { name, crlIssuer, reasons: pointReasons } of pointsFor(crl, certificate)) {
    if (crlIssuer && !scope?.indirect) continue
    if (!published || keys(name ?? { full: crlIssuer ?? [] }).some((key) => published.has(key))) reasons |= pointReasons
  }
  return reasons & (scope?.reasons ?? ALL_REASONS)
}
