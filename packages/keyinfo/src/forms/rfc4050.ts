// ECDSAKeyValue of RFC 4050, in the profile of XML Signature 1.1 section 4.5.2.3.2: named curves only.
import { findCurve, type KeyComponents } from '@xmlseal/keys'
import { type ElementReader, type Markup, XmlError } from '@xmlseal/xml-nodeset'
import { fromHex, toHex } from '../bytes.js'
import { DSIG_MORE, readInteger, writerOf } from '../syntax.js'
import { readNamedCurve } from './ec-key-value.js'

/** Undefined when the curve is left to the application's context. */
export function readRfc4050(reader: ElementReader): KeyComponents | undefined {
  const parameters = reader.optional('DomainParameters')
  const point = reader.enter(reader.required('PublicKey'))
  reader.end()
  if (!parameters) return undefined

  const domain = reader.enter(parameters)
  if (domain.optional('ExplicitParams'))
    throw new XmlError('ERR_UNSUPPORTED', 'An ECDSAKeyValue must name its curve, in NamedCurve.', parameters.position)
  const { oid, bits } = findCurve(readNamedCurve(domain.enter(domain.required('NamedCurve')), 'URN'))
  const digits = 2 * Math.ceil(bits / 8)
  const [x, y] = ['X', 'Y'].map((name) => {
    const coordinate = point.enter(point.required(name))
    const value = readInteger(coordinate, coordinate.attribute('Value'))
    if (value >> BigInt(bits) !== 0n) coordinate.refuse("lies outside the curve's field")
    return value.toString(16).padStart(digits, '0')
  })
  domain.end()
  point.end()
  return { type: 'ec', curve: oid, point: fromHex(`04${x}${y}`) }
}

export function writeRfc4050(oid: string, point: Uint8Array): Markup {
  const more = writerOf('')
  const middle = (point.length + 1) / 2
  const coordinate = (name: string, octets: Uint8Array) => more(name, [], { Value: `${BigInt(`0x${toHex(octets)}`)}` })
  const content = [
    more('DomainParameters', [more('NamedCurve', [], { URN: `urn:oid:${oid}` })]),
    more('PublicKey', [coordinate('X', point.subarray(1, middle)), coordinate('Y', point.subarray(middle))]),
  ]
  return more('ECDSAKeyValue', content, { xmlns: DSIG_MORE })
}
