// The children of SignatureMethod: HMACOutputLength (XML Signature 1.1 section 4.4.2), RSAPSSParams (RFC 9231 section 2.3.9).
import { type PssParameters, RSA_PSS, type SignatureMethod, type SignatureParameters } from '@xmlseal/keys'
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import { type ElementReader, type Markup, quote, trimSpace, writeElement, XmlError } from '@xmlseal/xml-nodeset'

const PSS_NAMESPACE = 'http://www.w3.org/2007/05/xmldsig-more#'
const MGF1 = `${PSS_NAMESPACE}MGF1`

function optionalCount(parent: ElementReader, name: string): number | undefined {
  const element = parent.optional(name)
  if (!element) return undefined
  const reader = parent.enter(element)
  const digits = trimSpace(reader.text())
  return /^\+?\d{1,9}$/.test(digits) ? Number(digits) : reader.refuse('must be a whole number')
}

function optionalHash(parent: ElementReader): string | undefined {
  const element = parent.optional('DigestMethod', DSIG_NAMESPACE)
  if (!element) return undefined
  const reader = parent.enter(element)
  reader.end()
  return reader.attribute('Algorithm')
}

function readMaskHash(mask: ElementReader): string | undefined {
  const algorithm = trimSpace(mask.element.getAttribute('Algorithm') ?? MGF1)
  if (algorithm !== MGF1)
    throw new XmlError(
      'ERR_UNSUPPORTED',
      `The mask generation function ${quote(algorithm)} is not MGF1, which is the only one that is supported.`,
      mask.element.position,
    )
  const hash = optionalHash(mask)
  mask.end()
  return hash
}

function readPss(parameters: ElementReader): Partial<PssParameters> {
  const hash = optionalHash(parameters)
  const mask = parameters.optional('MaskGenerationFunction')
  const mgfHash = mask && readMaskHash(parameters.enter(mask))
  const saltLength = optionalCount(parameters, 'SaltLength')
  if ((optionalCount(parameters, 'TrailerField') ?? 1) !== 1) parameters.refuse('must have the TrailerField 1')
  parameters.end()
  return { hash, mgfHash, saltLength }
}

/** A parameter that the method does not take is an error. */
export function readMethodParameters(reader: ElementReader, method: SignatureMethod): SignatureParameters {
  const hmacOutputLength = method.keyType === 'secret' ? optionalCount(reader, 'HMACOutputLength') : undefined
  const pss = method.uri === RSA_PSS ? reader.optional('RSAPSSParams', PSS_NAMESPACE) : undefined
  reader.end({ mixed: true })
  return { hmacOutputLength, pss: pss && readPss(reader.enter(pss)) }
}

export function writeMethodParameters(
  { hmacOutputLength, pss }: SignatureParameters,
  ds: (name: string) => string,
): Markup[] {
  const parameters: Markup[] = []
  if (hmacOutputLength !== undefined)
    parameters.push(writeElement(ds('HMACOutputLength'), {}, [String(hmacOutputLength)]))
  if (!pss) return parameters
  const prefix = ds('').startsWith('pss:') ? 'pss1' : 'pss'
  const hash = (uri: string | undefined): Markup | undefined =>
    uri ? writeElement(ds('DigestMethod'), { Algorithm: uri }) : undefined
  const content = [
    hash(pss.hash),
    writeElement(`${prefix}:MaskGenerationFunction`, { Algorithm: MGF1 }, [hash(pss.mgfHash)]),
    writeElement(`${prefix}:SaltLength`, {}, [String(pss.saltLength)]),
    writeElement(`${prefix}:TrailerField`, {}, ['1']),
  ]
  return [...parameters, writeElement(`${prefix}:RSAPSSParams`, { [`xmlns:${prefix}`]: PSS_NAMESPACE }, content)]
}
