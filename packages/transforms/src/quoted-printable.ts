// Quoted-printable (RFC 2045 section 6.7), which MIME attachments and the 1999 draft both use.
const STRAY = /[^\t\r\n -~]|\r(?!\n)/
const BAD_ESCAPE = /=(?![\da-f]{2})/i

/** Gives undefined for text that is not quoted-printable. A hard line break is kept as it is written. */
export function decodeQuotedPrintable(text: string): Uint8Array | undefined {
  if (STRAY.test(text)) return undefined
  const bytes = new Uint8Array(text.length)
  let length = 0
  for (const [, padded, lineBreak] of text.matchAll(/([^\r\n]*)(\r?\n|$)/g)) {
    const line = padded.trimEnd()
    const isSoft = line.endsWith('=')
    const data = isSoft ? line.slice(0, -1) : line + lineBreak
    if (BAD_ESCAPE.test(data)) return undefined
    for (let at = 0; at < data.length; at += data[at] === '=' ? 3 : 1)
      bytes[length++] = data[at] === '=' ? Number.parseInt(data.slice(at + 1, at + 3), 16) : data.charCodeAt(at)
  }
  return bytes.slice(0, length)
}
