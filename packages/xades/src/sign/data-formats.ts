// The baseline levels want a DataObjectFormat for all signed data (ETSI EN 319 132-1 section 6.3).
import type { SignatureOutline, SignObject, SignOptions } from '@xmlseal/dsig-core'
import { quote } from '@xmlseal/xml-nodeset'
import { invalid } from '../errors.js'
import type { DataFormat } from '../options/properties.js'
import { COUNTERSIGNED_TYPE } from '../syntax/names.js'

const XML = 'text/xml'
const BYTES = 'application/octet-stream'

type References = SignatureOutline['references']

const mimeTypeOf = ({ mimeType, data, text }: SignObject): string =>
  mimeType ?? (data ? BYTES : text === undefined ? XML : 'text/plain')

/** The media types of the signed objects, in order. The input of an enveloping signature is the first. */
export function objectTypes({ form, base64, objects }: SignOptions): string[] {
  const input = form === 'enveloping' ? [base64 ? BYTES : XML] : []
  const listed = Array.isArray(objects) ? objects : []
  return [...input, ...listed.filter((object) => object && object.signed !== false).map(mimeTypeOf)]
}

function idOf(reference: string | number, references: References): string {
  const found =
    typeof reference === 'number'
      ? references[reference]
      : (references.find(({ id }) => id === reference || `#${id}` === reference) ??
        references.find(({ uri }) => uri === reference))
  if (found) return found.id
  throw invalid(`In dataFormats, ${quote(String(reference))} is not the id, the URI or the index of a reference.`)
}

/** The caller's formats, by the ids of their references, and then a default for each of the others in `data`. */
export function dataFormatsFor(
  given: readonly DataFormat[],
  references: References,
  data: References,
  typesOfObjects: readonly string[],
): DataFormat[] {
  const formats = given.map((format) => ({ ...format, reference: idOf(format.reference, references) }))
  const described = new Set(formats.map(({ reference }) => reference))
  if (described.size < formats.length) throw invalid('The option dataFormats describes one reference twice.')
  // The references to objects come after the caller's own.
  const firstObject = data.length - typesOfObjects.length
  for (const [index, { id, uri, type }] of data.entries()) {
    if (described.has(id) || type === COUNTERSIGNED_TYPE) continue
    const isXml = uri === '' || uri?.startsWith('#')
    formats.push({ reference: id, mimeType: typesOfObjects[index - firstObject] ?? (isXml ? XML : BYTES) })
  }
  return formats
}
