// Manifest and Package (section 4.1). What to do about one that fails is the application's choice.
import type { ManifestReference } from '@xmlseal/dsig-core'
import { type Element, XmlError } from '@xmlseal/xml-nodeset'
import type { Policy } from '../policy.js'
import { sameBytes } from '../source.js'
import { readerOf, readReference, referenceElements, uriOf } from '../syntax/signature.js'
import { type Checker, checkReference, describe, type Matched } from './check-reference.js'

/** A signed `Package`. */
export interface CheckedPackage {
  /** The path of the `Package`, which its references have as their `manifest`. */
  readonly path: string
  /** Whether what it asserts is true: every reference is valid, and all yield the same octets. */
  readonly identical: boolean
}

export function manifestElements(manifest: Element, policy: Policy): Element[] {
  const reader = readerOf(manifest)
  const elements = referenceElements(reader, policy)
  reader.repeated('Object')
  reader.end()
  return elements
}

function failure(manifest: string, uri: string | undefined, error: unknown): ManifestReference {
  if (typeof (error as XmlError | undefined)?.code !== 'string') throw error
  return { manifest, valid: false, uri, error: error as XmlError }
}

export async function checkManifests(
  signed: readonly Matched[],
  checker: Checker,
  policy: Policy,
): Promise<{ manifestReferences: ManifestReference[]; packages: CheckedPackage[] }> {
  const manifestReferences: ManifestReference[] = []
  const packages: CheckedPackage[] = []
  const octetsOf = new Map<object, Uint8Array>()
  const pending = new Set<Element>()

  function follow({ signed, result: { uri, path = '' } }: Matched): void {
    const found = signed('Manifest', 'Package')
    for (const manifest of found ?? []) pending.add(manifest)
    if (found) return
    const message = `No Manifest or Package can be read from the signed octets of ${describe(uri)}.`
    manifestReferences.push(failure(path, undefined, new XmlError('ERR_SIGNATURE_MALFORMED', message)))
  }

  async function check(manifest: string, element: Element): Promise<ManifestReference> {
    try {
      const matched = await checkReference(readReference(element, policy), checker)
      follow(matched)
      octetsOf.set(matched.result, matched.octets)
      return Object.assign(matched.result, { manifest, valid: true as const })
    } catch (error) {
      return failure(manifest, uriOf(element), error)
    }
  }

  signed.forEach(follow)
  for (const manifest of pending) {
    const { path } = manifest
    const results: ManifestReference[] = []
    try {
      const elements = manifestElements(manifest, policy)
      policy.count('references', manifestReferences.length + elements.length, manifest)
      for (const element of elements) results.push(await check(path, element))
    } catch (error) {
      results.push(failure(path, undefined, error))
    }
    for (const result of results) manifestReferences.push(result)
    if (manifest.localName !== 'Package') continue
    // The octets are compared, not their digests: SHA-1 collisions can be made.
    const [first, ...others] = results.map((result) => octetsOf.get(result))
    packages.push({
      path,
      identical: [first, ...others].every((octets) => octets && first && sameBytes(octets, first)),
    })
  }
  return { manifestReferences, packages }
}
