// The value that a piece of source spells (XML 1.0 sections 2.7, 2.11, 3.3.3, 4.1 and 4.6). The scanner has checked the
// source before, and has let no reference through but those to characters and to the predefined entities.
import { flattened } from '../text/strings.js'

/** The character that one of the five predefined entities stands for. */
export function predefinedEntity(name: string): string | undefined {
  if (name === 'amp') return '&'
  if (name === 'lt') return '<'
  if (name === 'gt') return '>'
  if (name === 'quot') return '"'
  return name === 'apos' ? "'" : undefined
}

const referencedCharacter = (name: string): string =>
  predefinedEntity(name) ?? String.fromCodePoint(Number(`0${name.slice(1)}`))

/** Replaces references, and takes the content out of CDATA sections. */
function withoutMarkup(spelled: string): string {
  let value = ''
  let recent = ''
  let copied = 0
  let reference = spelled.indexOf('&')
  let section = spelled.indexOf('<')
  while (reference >= 0 || section >= 0) {
    if (section < 0 || (reference >= 0 && reference < section)) {
      const end = spelled.indexOf(';', reference)
      recent += spelled.slice(copied, reference) + referencedCharacter(spelled.slice(reference + 1, end))
      copied = end + 1
    } else {
      const end = spelled.indexOf(']]>', section)
      recent += spelled.slice(copied, section) + spelled.slice(section + '<![CDATA['.length, end)
      copied = end + ']]>'.length
      section = spelled.indexOf('<', copied)
    }
    if (reference >= 0 && reference < copied) reference = spelled.indexOf('&', copied)
    if (recent.length > 1024) {
      value += flattened(recent)
      recent = ''
    }
  }
  return value + (recent.length > 64 ? flattened(recent) : recent) + spelled.slice(copied)
}

export function textValue(spelled: string): string {
  return withoutMarkup(spelled.includes('\r') ? flattened(spelled.replace(/\r\n?/g, '\n')) : spelled)
}

export function attributeValue(spelled: string): string {
  return withoutMarkup(/[\t\n\r]/.test(spelled) ? flattened(spelled.replace(/\r\n|[\t\n\r]/g, ' ')) : spelled)
}
