// ECKeyValue: XML Signature 1.1 section 4.5.2.3.
import { type BinaryCurveParameters, type CurveParameters, findCurve, type KeyComponents } from '@xmlseal/keys'
import { type ElementReader, type Markup, quote, XmlError } from '@xmlseal/xml-nodeset'
import { base64Child, checkedBytes, DSIG11, readInteger, writerOf } from '../syntax.js'

/** The OID of a `NamedCurve` (RFC 3061). */
export function readNamedCurve(reader: ElementReader, attribute: string): string {
  const urn = reader.attribute(attribute)
  reader.end()
  const oid = /^urn:oid:([\d.]+)$/i.exec(urn)?.[1]
  if (oid) return oid
  throw new XmlError(
    'ERR_UNSUPPORTED',
    `The curve ${quote(urn)} is not named by a URN that starts with urn:oid:, so it is not supported.`,
    reader.element.position,
  )
}

type ExplicitParameters = CurveParameters | BinaryCurveParameters

/** The children of each kind of binary field. GnB, the Gaussian normal basis, is missing because no platform has it. */
const POLYNOMIAL_BASES = { TnB: ['M', 'K'], PnB: ['M', 'K1', 'K2', 'K3'] }

const unknownCurve = ({ element }: ElementReader): XmlError =>
  new XmlError(
    'ERR_UNSUPPORTED',
    'The explicit curve parameters are not those of a known curve. Use a key on a named curve.',
    element.position,
  )

function readField(field: ElementReader): { prime: Uint8Array } | { polynomial: number[] } {
  const primeField = field.optional('Prime')
  if (primeField) {
    const size = field.enter(primeField)
    const prime = base64Child(size, 'P')
    size.end()
    return { prime }
  }
  for (const [basis, names] of Object.entries(POLYNOMIAL_BASES)) {
    const binaryField = field.optional(basis)
    if (!binaryField) continue
    const terms = field.enter(binaryField)
    const polynomial = names.map((name) => readInteger(terms.enter(terms.required(name))))
    terms.end()
    return { polynomial: polynomial.map((exponent) => smallNumber(exponent, terms)) }
  }
  throw unknownCurve(field)
}

/** The exponents and the cofactor of every known curve fit in two octets. */
function smallNumber(value: bigint, reader: ElementReader): number {
  if (value < 1n || value > 0xffffn) throw unknownCurve(reader)
  return Number(value)
}

function readParameters(reader: ElementReader): ExplicitParameters {
  const fieldId = reader.enter(reader.required('FieldID'))
  const field = readField(fieldId)
  const equation = reader.enter(reader.required('Curve'))
  const [a, b] = ['A', 'B'].map((name) => base64Child(equation, name))
  const [base, order] = ['Base', 'Order'].map((name) => base64Child(reader, name))
  const cofactorElement = reader.optional('CoFactor')
  reader.optional('ValidationData')
  for (const part of [fieldId, equation, reader]) part.end()
  const cofactor = cofactorElement && smallNumber(readInteger(reader.enter(cofactorElement)), reader)
  return { ...field, a, b, base, order, cofactor: cofactor ? Uint8Array.of(cofactor >> 8, cofactor) : undefined }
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

function writeField(parameters: ExplicitParameters): Markup {
  const ec = writerOf('dsig11')
  if ('prime' in parameters) return ec('Prime', [ec('P', parameters.prime)])
  const [m, ...terms] = parameters.polynomial
  const exponents = [m, ...terms.sort((x, y) => x - y)]
  const basis = terms.length === 1 ? 'TnB' : 'PnB'
  return ec(
    basis,
    POLYNOMIAL_BASES[basis].map((name, i) => ec(name, `${exponents[i]}`)),
  )
}

function writeParameters(oid: string, parameters: ExplicitParameters): Markup {
  const { a, b, base, order } = parameters
  const isBinary = !('prime' in parameters) && Array.isArray(parameters.polynomial)
  const numbers = isBinary ? [a, b, base, order] : [(parameters as CurveParameters).prime, a, b, base, order]
  for (const number of numbers) checkedBytes(number, 'each curve parameter in keyInfo.keyValue')
  const curve = findCurve(parameters)
  if (curve.oid !== oid)
    throw new XmlError('ERR_KEY', "The parameters in keyInfo.keyValue are not those of the key's curve.")
  const ec = writerOf('dsig11')
  return ec('ECParameters', [
    ec('FieldID', [writeField(parameters)]),
    ec('Curve', [ec('A', a), ec('B', b)]),
    ec('Base', base),
    ec('Order', order),
    ec('CoFactor', `${curve.cofactor}`),
  ])
}

export function writeEcKeyValue(oid: string, point: Uint8Array, parameters?: ExplicitParameters): Markup {
  const ec = writerOf('dsig11')
  const curve = parameters ? writeParameters(oid, parameters) : ec('NamedCurve', [], { URI: `urn:oid:${oid}` })
  return ec('ECKeyValue', [curve, ec('PublicKey', point)], { 'xmlns:dsig11': DSIG11 })
}
