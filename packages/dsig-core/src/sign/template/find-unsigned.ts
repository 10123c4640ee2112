// Finding the signature that is to be filled in, for `signTemplate` and `finishSignature`.
import { type Document, type Element, quote, trimSpace, XmlError } from '@xmlseal/xml-nodeset'
import type { VerifyOptions } from '../../options/options.js'
import { chooseSignature, findSignatures } from '../../syntax/choose-signature.js'
import { readSignature, type SignatureSyntax } from '../../syntax/signature.js'
import type { SigningContext } from '../context.js'
import { childrenNamed } from '../generate/unfinished.js'

/** Whether an element has no child elements, and no text but white space. */
export const isEmpty = (element: Element): boolean =>
  element.children.length === 0 && trimSpace(element.textContent) === ''

const lacksValue = (signature: Element): boolean => childrenNamed(signature, 'SignatureValue').every(isEmpty)

export interface UnsignedSignature extends SignatureSyntax {
  readonly valueElement: Element
}

/** Unless the caller chooses, it is the one signature that has no value yet. Others may be finished already. */
export function findUnsigned(
  document: Document,
  choice: VerifyOptions['signature'],
  { policy, options }: SigningContext,
): UnsignedSignature {
  const all = findSignatures(document, policy.limits, options.signatureElement)
  const candidates = choice === undefined ? all : [chooseSignature(all, choice)]
  const [element, another] = candidates.filter(lacksValue)
  if (!element)
    throw new XmlError(
      'ERR_INVALID_ARGUMENT',
      'The signature is already filled in: its SignatureValue is not empty.',
      candidates[0].position,
    )
  if (another)
    throw new XmlError(
      'ERR_AMBIGUOUS_SIGNATURE',
      `The document has several empty signatures, such as ${all.indexOf(element)} at ${quote(element.path)} and ${all.indexOf(another)} at ${quote(another.path)}. Choose one with the signature option.`,
    )
  return { ...readSignature(element, policy.limits), valueElement: childrenNamed(element, 'SignatureValue')[0] }
}
