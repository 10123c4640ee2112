// The ids that `sign` writes, and the URIs that name them.
import { asPlainReference } from '@xmlseal/transforms'
import { isNCName, quote, XmlError } from '@xmlseal/xml-nodeset'

const twelveDigits = (): string =>
  Math.floor(Math.random() * 2 ** 48)
    .toString(16)
    .padStart(12, '0')

/** 24 hex digits. They must not repeat, but need not be unpredictable. */
export const randomDigits = (): string => twelveDigits() + twelveDigits()

/** A generated id is random, so that it stays unique when signed documents are put together. */
export const newId = (): string => `id-${randomDigits()}`

export function checkedId(id: string): string {
  if (isNCName(id)) return id
  throw new XmlError(
    'ERR_INVALID_ARGUMENT',
    `The text ${quote(id)} is not a valid id: it must be an XML name without a colon.`,
  )
}

export const idTaken = (id: string): XmlError =>
  new XmlError('ERR_AMBIGUOUS_ID', `The id ${quote(id)} would stand on more than one element. Choose another.`)

/** A document's own ids can hold characters that mean something else in a fragment. */
export function uriOfId(id: string): string {
  // A verifier undoes the escapes first, and would then read it as an XPointer.
  if (id.includes('('))
    throw new XmlError(
      'ERR_UNSUPPORTED',
      `The id ${quote(id)} holds a parenthesis, so no URI can name it. Use an XPointer as the reference's uri.`,
    )
  const escaped = (char: string): string => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`
  return `#${id.replace(/[\0-\x20"#%)<>[\\\]^`{|}]/g, escaped)}`
}

export const isSameDocument = (uri: string | undefined): uri is string => uri === '' || uri?.startsWith('#') === true

/** The id that a URI names, if that is what it does. */
export const idInUri = (uri: string | undefined): string | undefined =>
  asPlainReference({ uri, transforms: [] })?.subtree?.id
