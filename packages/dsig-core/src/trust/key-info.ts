// Reading KeyInfo. It happens before any signature is checked, so what it may ask for is narrow.
import { asAsync, lazyModule, type Steps, waitFor } from '@xmlseal/digest/internal'
import type { KeyInfo } from '@xmlseal/keyinfo'
import { asPlainReference, type ProcessorOptions, ReferenceProcessor } from '@xmlseal/transforms'
import type { Element } from '@xmlseal/xml-nodeset'
import { checkLimit, type Limits } from '../options/limits.js'
import type { Policy } from '../options/policy.js'
import { RAW_CERTIFICATE_TYPE } from '../syntax/identifiers.js'
import { readerOf, readTransforms, uriAttribute } from '../syntax/signature.js'

export type KeyInfoReader = (element: Element) => Steps<KeyInfo>

/** A pinned key needs none of KeyInfo's forms, so they are loaded on demand. */
export const loadKeyInfo = lazyModule(() => import('./key-info-forms.js'))

/** One for each document, so that all its signatures share the bounds on work. */
export function keyInfoReader(
  policy: Policy,
  options: ProcessorOptions & { readonly limits?: Partial<Limits> },
): KeyInfoReader {
  let processor: ReferenceProcessor | undefined
  const visited = new Set<Element>()
  let repeats = 0

  /** Each copy of a signature can point at one large KeyInfo. */
  function visit(target: Element, size: number): Element {
    if (visited.has(target)) repeats += size / (target.document.source?.text.length ?? size)
    checkLimit(policy.limits, 'keyInfoRatio', repeats, target)
    visited.add(target)
    return target
  }

  function* dereference(element: Element): Steps<Element | Uint8Array> {
    const reader = readerOf(element)
    const isRetrieval = element.localName === 'RetrievalMethod'
    if (isRetrieval) policy.require('retrieval-method', 'RetrievalMethod', element)
    const reference = {
      element,
      uri: reader.attribute('URI'),
      transforms: isRetrieval ? readTransforms(reader, policy.limits) : [],
    }
    reader.end()
    if (!isRetrieval && !asPlainReference(reference)?.subtree)
      policy.require('retrieval-method', 'a KeyInfoReference to anything but an id', element)
    for (const transform of reference.transforms) policy.admitTransform(transform)

    // The caller's transforms, XSLT among them, run only for a signer who is already trusted.
    processor ??= new ReferenceProcessor(element.document, { ...options, transforms: [] })
    // What was retrieved may retrieve more, from itself: that draws on the first document's bounds too.
    const { octets, target } = yield* waitFor('process', processor.process(reference, element.document))
    if (uriAttribute(element, 'Type') === RAW_CERTIFICATE_TYPE) return octets
    if (target?.type === 'element' && reference.transforms.length === 0) return visit(target, octets.length)
    return processor.parse(octets).documentElement
  }

  return function* (element) {
    const { readKeyInfo } = yield* loadKeyInfo()
    return yield* waitFor(
      'readKeyInfo',
      readKeyInfo(element, { dereference: asAsync(dereference), limits: options.limits }),
    )
  }
}
