// The references of signed manifests (RFC 3075 section 5.1). What to do about one that fails is the application's choice.
import type { Steps } from '@xmlseal/digest/internal'
import { type Element, isBytes } from '@xmlseal/xml-nodeset'
import { coded } from '../errors.js'
import { checkLimit } from '../options/limits.js'
import type { Policy } from '../options/policy.js'
import { isDsig, MANIFEST_TYPE } from '../syntax/identifiers.js'
import { readerOf, readReference, referenceElements, uriAttribute } from '../syntax/signature.js'
import { checkReference, type MatchedReference, type ReferenceChecker } from './check-reference.js'
import type { ManifestReference } from './verified.js'

const manifestsIn = (element: Element): Element[] =>
  (isDsig(element, 'Object') ? element.children : [element]).filter((child) => isDsig(child, 'Manifest'))

export function* checkManifests(
  signed: readonly MatchedReference[],
  checker: ReferenceChecker,
  policy: Policy,
): Steps<ManifestReference[]> {
  const results: ManifestReference[] = []
  const fail = (manifest: string, uri: string | undefined, error: unknown): void =>
    void results.push({ manifest, valid: false, uri, error: coded(error) })
  // A loop over a Set also visits what is added during the loop, so manifests of manifests are followed, each once.
  const manifests = new Set<Element>()
  const followed = new Set<Element | Uint8Array>()

  /**
   * A manifest that is signed whole is read in place, where its URIs and `here()` have their meaning. Any other is read
   * from the octets that were digested.
   */
  function follow({ processed: { target, coversTarget, octets }, result }: MatchedReference): void {
    const inPlace = target?.type === 'element' ? target : undefined
    const isNamed = result.type === MANIFEST_TYPE || (inPlace && isDsig(inPlace, 'Manifest'))
    const source = inPlace && coversTarget ? inPlace : isNamed ? octets : undefined
    if (!source || followed.has(source)) return
    followed.add(source)
    try {
      const element = isBytes(source) ? checker.processor.parse(source).documentElement : source
      for (const manifest of manifestsIn(element)) manifests.add(manifest)
    } catch (error) {
      fail(result.path ?? '', result.uri, error)
    }
  }

  function* check(manifest: string, element: Element): Steps<void> {
    const reference = readReference(element, policy.limits)
    policy.admitReference(reference)
    const matched = yield* checkReference(reference, checker)
    results.push(Object.assign(matched.result, { manifest, valid: true as const }))
    follow(matched)
  }

  for (const reference of signed) follow(reference)
  for (const manifest of manifests) {
    const { path } = manifest
    try {
      const elements = referenceElements(readerOf(manifest), policy.limits)
      checkLimit(policy.limits, 'references', results.length + elements.length, manifest)
      for (const element of elements) {
        try {
          yield* check(path, element)
        } catch (error) {
          fail(path, uriAttribute(element, 'URI'), error)
        }
      }
    } catch (error) {
      fail(path, undefined, error)
      if (coded(error).code === 'ERR_LIMIT') break
    }
  }
  return results
}
