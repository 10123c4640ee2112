// ECKeyValue: XML Signature 1.1 section 4.5.2.3.
import { type CurveParameters, findCurve, type KeyComponents } from '@xmlseal/keys'
import { type ElementReader, type Markup, quote, XmlError } from '@xmlseal/xml-nodeset'
import { base64Child, checkedBytes, DSIG11, readInteger, writerOf } from '../syntax.js'

/** The OID of a `NamedCurve` (RFC 3061). */
export function readNamedCurve(reader: ElementReader, attribute: string): string {
  const urn = reader.attribute(attribute)
  reader.end()
  const oid = /^urn:oid:([\d.]+)$/i.exec(urn)?.[1]
  if (oid) return oid
  throw new XmlError('ERR_UNSUPPORTED', `the curve ${quote(urn)} is not named by urn:oid:`, reader.element.position)
}

export const unknownCurve = ({ element }: ElementReader): XmlError =>
  new XmlError(
    'ERR_UNSUPPORTED',
    'the explicit parameters are not those of a known curve over a prime field; use a key on a named curve',
    element.position,
  )

function readParameters(reader: ElementReader): CurveParameters {
  const field = reader.enter(reader.required('FieldID'))
  const primeField = field.optional('Prime')
  if (!primeField) throw unknownCurve(field)
  const size = reader.enter(primeField)
  const prime = base64Child(size, 'P')
  const equation = reader.enter(reader.required('Curve'))
  const [a, b] = ['A', 'B'].map((name) => base64Child(equation, name))
  const [base, order] = ['Base', 'Order'].map((name) => base64Child(reader, name))
  const cofactor = reader.optional('CoFactor')
  reader.optional('ValidationData')
  for (const part of [field, size, equation, reader]) part.end()
  if (cofactor && readInteger(reader.enter(cofactor)) !== 1n) throw unknownCurve(reader)
  return { prime, a, b, base, order }
}

export function readEcKeyValue(reader: ElementReader): KeyComponents {
  const parameters = reader.optional('ECParameters')
  const curve = parameters
    ? readParameters(reader.enter(parameters))
    : readNamedCurve(reader.enter(reader.required('NamedCurve')), 'URI')
  const point = base64Child(reader, 'PublicKey')
  reader.end()
  return { type: 'ec', curve, point }
}

function writeParameters(oid: string, parameters: CurveParameters): Markup {
  const { prime, a, b, base, order } = parameters
  for (const number of [prime, a, b, base, order]) checkedBytes(number, 'each curve parameter in keyInfo.keyValue')
  if (findCurve(parameters).oid !== oid)
    throw new XmlError('ERR_KEY', "the parameters in keyInfo.keyValue are not those of the key's curve")
  const ec = writerOf('dsig11')
  return ec('ECParameters', [
    ec('FieldID', [ec('Prime', [ec('P', prime)])]),
    ec('Curve', [ec('A', a), ec('B', b)]),
    ec('Base', base),
    ec('Order', order),
    ec('CoFactor', '1'),
  ])
}

export function writeEcKeyValue(oid: string, point: Uint8Array, parameters?: CurveParameters): Markup {
  const ec = writerOf('dsig11')
  const curve = parameters ? writeParameters(oid, parameters) : ec('NamedCurve', [], { URI: `urn:oid:${oid}` })
  return ec('ECKeyValue', [curve, ec('PublicKey', point)], { 'xmlns:dsig11': DSIG11 })
}
