// RetrievalMethod and KeyInfoReference: XML Signature 1.1 sections 4.5.3 and 4.5.10.
import { callSteps, type Steps } from '@xmlseal/digest/internal'
import { checkedMarkup, type Element, isBytes, type Markup, quote, XmlError } from '@xmlseal/xml-nodeset'
import { checkedText, DSIG, DSIG11, isNamed, listOf, readerOf, type Writer, writerOf } from '../syntax.js'
import type { RetrievalMethod } from '../write/content.js'

export type Dereference = (element: Element) => Element | Uint8Array | Promise<Element | Uint8Array>

/** What a `RetrievalMethod` or a `KeyInfoReference` points to. */
export function* follow(element: Element, dereference: Dereference | undefined): Steps<Element | Uint8Array> {
  const reader = readerOf(element)
  const isRetrieval = element.localName === 'RetrievalMethod'
  const uri = reader.attribute('URI')
  if (isRetrieval) reader.optional('Transforms')
  reader.end()

  const target =
    typeof dereference === 'function' ? yield* callSteps('dereference', undefined, dereference, element) : undefined
  if (!isBytes(target) && target?.type !== 'element')
    throw new XmlError(
      'ERR_UNRESOLVED',
      `The ${element.localName} points to ${quote(uri)}. Pass a dereference function that supplies it.`,
      element.position,
    )
  if (!isRetrieval && (isBytes(target) || !isNamed(target, DSIG, 'KeyInfo')))
    reader.refuse(`points to ${quote(uri)}, which is not a KeyInfo`)
  return target
}

export function writeRetrievalMethod(method: RetrievalMethod, ds: Writer, prefixes: Record<string, string>): Markup {
  const URI = checkedText(method?.uri, 'keyInfo.retrievalMethod.uri')
  const transforms = listOf(method.transforms).map((transform) => {
    const { algorithm, xml } = typeof transform === 'string' ? { algorithm: transform, xml: '' } : { ...transform }
    const Algorithm = checkedText(algorithm, "a transform's algorithm")
    return ds('Transform', [xml ? checkedMarkup(xml, prefixes) : undefined], { Algorithm })
  })
  return ds('RetrievalMethod', transforms.length > 0 ? [ds('Transforms', transforms)] : [], { URI, Type: method.type })
}

export const writeKeyInfoReference = (uri: string): Markup =>
  writerOf('dsig11', DSIG11)('KeyInfoReference', [], { URI: checkedText(uri, 'keyInfo.keyInfoReference') })
