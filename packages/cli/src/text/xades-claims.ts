// What a XAdES signature claims, as labelled lines. The inspector uses this file too, so it needs nothing of Node's.
import type { XadesDescription } from '@xmlseal/xades'

export type Claim = readonly [label: string, value: string]

const KINDS = {
  signature: 'On the signature',
  archive: 'For the archive',
  content: 'On the content',
  references: 'On the references',
}

/** To the second, in UTC. */
export const timeText = (date: Date): string =>
  date
    .toISOString()
    .replace('T', ' ')
    .replace(/\.\d+Z$/, ' UTC')

function policyText({ policy }: XadesDescription): string | undefined {
  if (policy === 'implied') return 'Implied by the signed data'
  return policy && `${policy.id}${policy.url ? `, at ${policy.url}` : ''}`
}

export function xadesClaims(description: XadesDescription): Claim[] {
  const {
    signingTime,
    signingCertificate,
    roles = [],
    place,
    commitments = [],
    dataFormats = [],
    timestamps,
  } = description
  const claims: (readonly [string, string | undefined])[] = [
    ['Signed at', signingTime && timeText(signingTime)],
    ['Signer in', signingCertificate && `SigningCertificate${signingCertificate === 'v2' ? 'V2' : ''}`],
    ['Policy', policyText(description)],
    ...roles.map((role): Claim => ['Role', role]),
    [
      'Place',
      place && [place.street, place.postalCode, place.city, place.region, place.country].filter(Boolean).join(', '),
    ],
    ...commitments.map((commitment): Claim => ['Commitment', commitment]),
    ...dataFormats.map(
      ({ reference, mimeType, description }): Claim => [
        'Format',
        `${mimeType || 'No type'} for reference ${reference}${description ? ` (${description})` : ''}`,
      ],
    ),
    ...timestamps.map(
      ({ kind, time, authority }): Claim => [
        'Timestamp',
        `${KINDS[kind]}, ${time ? `at ${timeText(time)}` : 'but it cannot be read'}${authority ? `, from ${authority}` : ''}`,
      ],
    ),
    ['Timestamps', timestamps.length === 0 ? 'None' : undefined],
  ]
  return claims.filter((claim): claim is Claim => Boolean(claim[1]))
}
