import { type ErrorCode, isCoded, X509Error } from '../errors.js'

const LONGEST_QUOTE = 200

/** What a message needs of a certificate. */
type Named = { readonly subject: string; readonly serialNumber: bigint }

/** Text from a certificate, short enough for a message and safe on a terminal. */
export function quote(text: string): string {
  const shown = text.slice(0, LONGEST_QUOTE).replace(/[\p{Cc}\p{Bidi_Control}]/gu, '\ufffd')
  return `"${shown}${text.length > LONGEST_QUOTE ? '…' : ''}"`
}

export function describe({ subject, serialNumber }: Named): string {
  return `${quote(subject)} (serial ${serialNumber})`
}

/** An error that says which certificate failed, and why. */
export function refusal(certificate: Named, reason: string, code: ErrorCode = 'ERR_UNTRUSTED'): X509Error {
  return new X509Error(code, `The certificate ${describe(certificate)} ${reason}.`)
}

/** Whether the error rules out one path only. A passed limit ends the search: it must never hide a revocation. */
export function isRefusal(error: unknown): error is X509Error {
  return isCoded(error) && error.code !== 'ERR_LIMIT'
}
