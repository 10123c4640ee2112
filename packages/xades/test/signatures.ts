// The signatures and options that the tests share.
import { httpTimestamp, httpValidationData, signXades } from '../src/index.js'
import { testPki } from './authorities.js'

export const INVOICE = '<invoice xmlns="urn:invoice" xmlns:unused="urn:unused">\n  <total>102.00</total>\n</invoice>'

export async function setUp() {
  const pki = await testPki()
  const services = {
    timestamp: httpTimestamp(`${pki.origin}/tsa/tsa`),
    validationData: httpValidationData({ origins: [pki.origin] }),
  }
  const trusting = (more = {}) => ({
    trust: { anchors: pki.root, certificates: pki.ca, ...more },
    timestampTrust: { anchors: pki.clock },
  })
  const signed = (level, more = {}, xml = INVOICE) => signXades(xml, { ...pki.signing(), ...services, level, ...more })
  return { pki, services, trusting, signed }
}

/** The first element with this local name, as text. */
export const elementIn = (xml, name) => xml.match(new RegExp(`<(\\w+:${name})[ >].*?</\\1>`, 's'))[0]

export const tokenIn = (xml) => xml.match(/EncapsulatedTimeStamp>([^<]+)/)[1]

export const verdicts = ({ timestamps }) =>
  timestamps.map(({ kind, valid, trusted }) => `${kind} ${trusted ? 'trusted' : valid ? 'valid' : 'bad'}`)
