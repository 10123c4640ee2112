// The flags with which `sign` and `extend` reach a XAdES level.
import type { XadesLevel } from '@xmlseal/xades'
import { oneOf, type Values } from '../flags/flags.js'

// biome-ignore format: a row for each flag
export const LEVEL_FLAGS = {
  'timestamp-url': { value: 'URL', help: 'Ask this RFC 3161 authority for the timestamps that level T and above need.' },
  'validation-cert': { value: 'FILE', many: true, help: "For level LT and above, embed this certificate of the signer's or the timestamp authority's chain." },
  crl: { value: 'FILE', many: true, help: 'For level LT and above, embed this revocation list.' },
  ocsp: { value: 'FILE', many: true, help: 'For level LT and above, embed this OCSP response.' },
  'fetch-from': { value: 'ORIGIN', many: true, help: 'For level LT and above, fetch revocation data from the addresses in the certificates, but only at this origin.' },
} as const

export type LevelValues = Values<typeof LEVEL_FLAGS>

export const levelOf = (flag: string, text: string): XadesLevel =>
  oneOf(flag, text.toUpperCase(), ['B', 'T', 'LT', 'LTA'])
