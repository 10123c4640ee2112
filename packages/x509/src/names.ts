// The light entry: names and summaries, without path validation.
export { type CertificateIdentity, identifyCertificate } from './certificate/identity.js'
export { type CertificateSummary, formatCertificateNames, summarizeCertificate } from './certificate/summary.js'
export type { DistinguishedName, NameAttribute } from './names/name-der.js'
export { nameKey, sameName } from './names/name-match.js'
export { formatName, parseName } from './names/name-text.js'
