// The character classes of XML 1.0 (Fifth Edition) sections 2.2 and 2.3, and of Namespaces in XML.

/** The namespace of the prefix `xml`. */
export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace'
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/'

const NC_START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}'
const NC_REST = `${NC_START}\\-.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040`

export const NAME_PATTERN = `[:${NC_START}][:${NC_REST}]*`
export const NMTOKEN_PATTERN = `[:${NC_REST}]+`

const ASCII_NC_NAME = /^[A-Z_a-z][\w.-]*$/
const ASCII_QUALIFIED_NAME = /^([A-Z_a-z][\w.-]*:)?[A-Z_a-z][\w.-]*$/
const NOT_CHAR = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u

/** Most programs never meet a name beyond ASCII, so this large pattern is made on first use. */
let notNCName: RegExp | undefined

/** Whether `text` is an XML name without a colon. */
export function isNCName(text: string): boolean {
  if (typeof text !== 'string') return false
  if (ASCII_NC_NAME.test(text)) return true
  notNCName ??= new RegExp(`^[^${NC_START}]|[^${NC_REST}]`, 'u')
  return text !== '' && !notNCName.test(text)
}

export function isQualifiedName(text: string): boolean {
  if (ASCII_QUALIFIED_NAME.test(text)) return true
  const colon = text.indexOf(':')
  return isNCName(text.slice(colon + 1)) && (colon < 0 || isNCName(text.slice(0, colon)))
}

/** Whether every character of `text` may stand in an XML 1.0 document. */
export function isXmlText(text: string): boolean {
  return !NOT_CHAR.test(text)
}

const isSpace = (code: number): boolean => code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d

/** Strips XML's four white space characters, and no others, from both ends. */
export function trimSpace(text: string): string {
  let start = 0
  let end = text.length
  while (start < end && isSpace(text.charCodeAt(start))) start++
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--
  return text.slice(start, end)
}
