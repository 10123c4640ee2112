// What people pass in place of XML, so that the error can say so.

const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/^\s*$/, 'the input is empty'],
  [
    /^\s*("(<|\\u003c)|\\u003c|<[^>]*=\\"|<[^<]*<\\\/)/i,
    'the input looks like JSON-escaped XML; decode it with JSON.parse first',
  ],
  [/^\s*[{[]\s*["{]/, 'the input looks like JSON, not XML; pass the XML that it holds'],
  [
    /^\s*(%3C|%EF%BB%BF|[^<\s]*SAML(Response|Request)=|[A-Za-z0-9]{8,}%(2B|2F|3D|0D|0A))/i,
    'the input looks URL-encoded, like a SAMLResponse in a form post; undo the URL encoding, then any base64',
  ],
  [/^\s*&lt;/, 'the input looks like HTML-escaped XML; unescape it first'],
  [/^\s*-----BEGIN /, 'the input looks like a PEM key or certificate, not XML'],
  [
    /^\s*[A-Za-z0-9+/_-]{16}[A-Za-z0-9+/_\s-]*=*\s*$/,
    'the input looks like base64, like a SAMLResponse as it is posted; decode it first',
  ],
  [/^\s+<\?xml[ \t\r\n]/, 'there is white space before the XML declaration, which must come first; remove it'],
  [/^[^<]+<\?xml[ \t\r\n]/, 'there is text before the XML declaration, which must come first; remove it'],
]

export const SNIFF_LENGTH = 2048

/** What a malformed input that begins with `head` seems to be instead. */
export function describeLookalike(head: string): string | undefined {
  const text = head.replace(/^\uFEFF/, '')
  return LOOKALIKES.find(([pattern]) => pattern.test(text))?.[1]
}
