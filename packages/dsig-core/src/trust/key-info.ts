// Reading KeyInfo. It happens before any signature is checked, so what it may ask for is narrow.

import { asAsync, lazyModule, type Steps } from '@xmlseal/digest/internal'
import type { KeyInfo, ReadKeyInfoOptions } from '@xmlseal/keyinfo'
import { asPlainReference, type ProcessorOptions, ReferenceProcessor } from '@xmlseal/transforms'
import { processSteps } from '@xmlseal/transforms/internal'
import type { Element } from '@xmlseal/xml-nodeset'
import { sourceLength } from '@xmlseal/xml-nodeset/internal'
import { checkLimit, type Limits } from '../options/limits.js'
import type { Policy } from '../options/policy.js'
import { RAW_CERTIFICATE_TYPE } from '../syntax/identifiers.js'
import { readerOf, readTransforms, uriAttribute } from '../syntax/signature.js'

export type KeyInfoReader = (element: Element) => Steps<KeyInfo>

type ReaderOptions = ProcessorOptions & { readonly limits?: Partial<Limits> }

/** A pinned key needs none of KeyInfo's forms, so they are loaded on demand. */
export const loadKeyInfo = lazyModule(() => import('./key-info-forms.js'))

/** Reads as rule 11 asks: a declaration that is garbled or cannot be followed is passed over. */
export function lenientReader(
  dereference: ReadKeyInfoOptions['dereference'],
  limits: Partial<Limits> | undefined,
): KeyInfoReader {
  return function* (element) {
    const { readKeyInfoSteps } = yield* loadKeyInfo()
    return yield* readKeyInfoSteps(element, { dereference, limits, skipUnreadable: true })
  }
}

/** A stranger chooses the XPath in a RetrievalMethod, so it gets far less work than a trusted signer's references. */
const XPATH_WORK = 4_000_000

/** One for each document, so that all its signatures share the bounds on work. A pinned key never sets it up. */
export function keyInfoReader(policy: Policy, options: ReaderOptions): KeyInfoReader {
  let reader: KeyInfoReader | undefined
  return (element) => {
    reader ??= createReader(policy, options)
    return reader(element)
  }
}

function createReader(policy: Policy, options: ReaderOptions): KeyInfoReader {
  let processor: ReferenceProcessor | undefined
  const visited = new Set<Element>()
  let repeats = 0

  /** Each copy of a signature can point at the same large KeyInfo, so reading it again is counted. */
  function visit(target: Element, size: number): Element {
    if (visited.has(target)) repeats += size / (sourceLength(target.document) ?? size)
    checkLimit(policy.limits, 'keyInfoRatio', repeats, target)
    visited.add(target)
    return target
  }

  function* dereference(element: Element): Steps<Element | Uint8Array> {
    const reader = readerOf(element)
    const isRetrieval = element.localName === 'RetrievalMethod'
    if (isRetrieval) policy.require('retrieval-method', 'A RetrievalMethod', element)
    const reference = {
      element,
      uri: reader.attribute('URI'),
      transforms: isRetrieval ? readTransforms(reader, policy.limits) : [],
    }
    reader.end()
    if (!isRetrieval && !asPlainReference(reference)?.subtree)
      policy.require('retrieval-method', 'A KeyInfoReference to anything but an id', element)
    for (const transform of reference.transforms) policy.admitTransform(transform)

    // The caller's transforms, XSLT among them, run only for a signer who is already trusted.
    processor ??= new ReferenceProcessor(element.document, {
      ...options,
      transforms: [],
      limits: { ...options.limits, xpathWork: options.limits?.xpathWork ?? XPATH_WORK },
    })
    // A retrieved document may point into itself. That work counts against the first document's bounds too.
    const { octets, target } = yield* processSteps(processor, reference, element.document)
    if (uriAttribute(element, 'Type') === RAW_CERTIFICATE_TYPE) return octets
    if (target?.type === 'element' && reference.transforms.length === 0) return visit(target, octets.length)
    return processor.parse(octets).documentElement
  }

  return lenientReader(asAsync(dereference), options.limits)
}
