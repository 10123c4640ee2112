// Writing XML so that a caller's text stays text.
import { quote, XmlError } from '../errors.js'
import { isQualifiedName, isXmlText } from '../text/syntax.js'

/** XML that is already written. In `writeElement` a plain string is text, and only this is markup. */
export interface Markup {
  readonly xml: string
}

const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
}

const IN_VALUE = /[&<"\t\n\r]/g
const IN_TEXT = /[&<>\r]/g

/** Finds anything but printable ASCII that needs no escape. Most values have none, and need no other check. */
const NOT_HARMLESS = /[^ !#-%'-;=?-~]/

function escaped(text: string, special: RegExp): string {
  if (typeof text === 'string' && !NOT_HARMLESS.test(text)) return text
  if (typeof text !== 'string' || !isXmlText(text))
    throw new XmlError('ERR_INVALID_ARGUMENT', `The value ${quote(String(text))} cannot be written as text in XML 1.0.`)
  return text.replace(special, (char) => REFERENCES[char])
}

function checkedName(name: string): string {
  if (typeof name === 'string' && isQualifiedName(name)) return name
  throw new XmlError('ERR_INVALID_ARGUMENT', `The name ${quote(String(name))} is not a valid XML name.`)
}

/**
 * Writes one element. Names are checked, and values and strings are escaped. Whatever is undefined is left out.
 *
 * @example
 * writeElement('a', { href: 'x&y' }, ['1 < 2', writeElement('br')]).xml // '<a href="x&amp;y">1 &lt; 2<br/></a>'
 */
export function writeElement(
  name: string,
  attributes: Readonly<Record<string, string | undefined>> = {},
  content: readonly (string | Markup | undefined)[] = [],
): Markup {
  let tag = `<${checkedName(name)}`
  for (const attribute of Object.keys(attributes)) {
    const value = attributes[attribute]
    if (value !== undefined) tag += ` ${checkedName(attribute)}="${escaped(value, IN_VALUE)}"`
  }
  let inner = ''
  for (const part of content) {
    if (typeof part === 'object' && typeof part?.xml === 'string') inner += part.xml
    else if (part !== undefined) inner += escaped(part as string, IN_TEXT)
  }
  return { xml: inner === '' ? `${tag}/>` : `${tag}>${inner}</${name}>` }
}
