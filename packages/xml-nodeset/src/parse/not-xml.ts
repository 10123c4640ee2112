// What people pass in place of XML, so that the error can say so.

const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/^\s*$/, 'The input is empty.'],
  [
    /^\s*("(<|\\u003c)|\\u003c|<[^>]*=\\"|<[^<]*<\\\/)/i,
    'The input looks like JSON-escaped XML. Decode it with JSON.parse first.',
  ],
  [/^\s*[{[]\s*["{]/, 'The input looks like JSON, not XML. Pass the XML that it holds.'],
  [
    /^\s*(%3C|%EF%BB%BF|[^<\s]*SAML(Response|Request)=|[A-Za-z0-9]{8,}%(2B|2F|3D|0D|0A))/i,
    'The input looks URL-encoded, like a SAMLResponse in a form post. Undo the URL encoding, and then any base64.',
  ],
  [/^\s*&lt;/, 'The input looks like HTML-escaped XML. Unescape it first.'],
  [/^\s*-----BEGIN /, 'The input looks like a PEM key or certificate, not XML.'],
  [
    /^\s*[A-Za-z0-9+/_-]{16}[A-Za-z0-9+/_\s-]*=*\s*$/,
    'The input looks like base64, like a SAMLResponse as it is posted; decode it first.',
  ],
  [/^\s+<\?xml[ \t\r\n]/, 'There is white space before the XML declaration, which must come first. Remove it.'],
  [/^[^<]+<\?xml[ \t\r\n]/, 'There is text before the XML declaration, which must come first. Remove it.'],
]

export const SNIFF_LENGTH = 2048

/** What a malformed input that begins with `head` seems to be instead. */
export function describeLookalike(head: string): string | undefined {
  const text = head.replace(/^\uFEFF/, '')
  return LOOKALIKES.find(([pattern]) => pattern.test(text))?.[1]
}
