import { runSync } from '@xmlseal/digest/internal'
import { DSIG_NAMESPACE, ReferenceProcessor, writeTransform } from '@xmlseal/transforms'
import { processSteps } from '@xmlseal/transforms/internal'
import { parse, writeElement } from '@xmlseal/xml-nodeset'

/** A `Signature` with a `Reference` for each `[uri, ...steps]`, and empty values, as xmlsec1 takes for a template. */
export function signature(...references) {
  const method = (name, Algorithm) => writeElement(name, { Algorithm })
  const reference = ([URI, ...steps]) => {
    const transforms = steps.map((step) => (step.raw ? { xml: step.raw } : writeTransform('ds:Transform', step)))
    return writeElement('ds:Reference', { URI }, [
      steps.length > 0 ? writeElement('ds:Transforms', {}, transforms) : undefined,
      method('ds:DigestMethod', 'http://www.w3.org/2001/04/xmlenc#sha256'),
      writeElement('ds:DigestValue'),
    ])
  }
  return writeElement('ds:Signature', { 'xmlns:ds': DSIG_NAMESPACE }, [
    writeElement('ds:SignedInfo', {}, [
      method('ds:CanonicalizationMethod', 'http://www.w3.org/2001/10/xml-exc-c14n#'),
      method('ds:SignatureMethod', 'http://www.w3.org/2001/04/xmldsig-more#hmac-sha256'),
      ...references.map(reference),
    ]),
    writeElement('ds:SignatureValue'),
  ]).xml
}

export const referencesOf = (document) =>
  document.getElementsByTagNameNS(DSIG_NAMESPACE, 'Reference').map((element) => ({
    element,
    uri: element.getAttribute('URI'),
    transforms: element.getElementsByTagNameNS(DSIG_NAMESPACE, 'Transform'),
  }))

/** Puts a `Signature` with one reference where `xml` has "§", and processes that reference. */
export async function processed(xml, reference, options) {
  const document = parse(
    xml.replace('§', () => signature(reference)),
    options,
  )
  const result = await new ReferenceProcessor(document, options).process(referencesOf(document)[0])
  return { ...result, text: Buffer.from(result.octets).toString() }
}

export const octetsOf = async (xml, reference, options) => (await processed(xml, reference, options)).text

/** The same without waiting, as `verifySync` does it. Whatever needs a promise is refused with the code `WAITS`. */
export function octetsOfSync(xml, reference, options) {
  const document = parse(
    xml.replace('§', () => signature(reference)),
    options,
  )
  const steps = processSteps(new ReferenceProcessor(document, options), referencesOf(document)[0])
  const { octets } = runSync(steps, (what) => Object.assign(new Error(what), { code: 'WAITS' }))
  return Buffer.from(octets).toString()
}
