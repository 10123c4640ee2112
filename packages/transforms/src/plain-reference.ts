// The references that nearly every signature uses. They need no tree, so they can be streamed and compared by value.
import { findCanonicalizationMethod } from '@xmlseal/c14n'
import { readCanonicalization } from './built-in/canonicalization.js'
import type { ProcessorOptions } from './options.js'
import type { Reference } from './reference.js'
import { isSameDocument, parseFragment, type SubtreePointer } from './same-document/fragment.js'
import { algorithmOf, type Canonicalization, ENVELOPED_SIGNATURE, refuseParameters } from './transform.js'

/** A reference that can be digested without a tree. */
export interface PlainReference {
  /** What the URI names in the document, or undefined for a URI outside it. */
  readonly subtree: SubtreePointer | undefined
  readonly enveloped: boolean
  readonly canonicalization: Canonicalization | undefined
}

/**
 * Describes a reference to the whole document, an id or external data, whose transforms are at most the enveloped one
 * and then one XML canonicalization. Any other reference gives undefined, and so does one with a transform that
 * `options.transforms` replaces.
 */
export function asPlainReference(
  { uri, transforms }: Omit<Reference, 'element'>,
  options?: Pick<ProcessorOptions, 'transforms'>,
): PlainReference | undefined {
  const subtree = isSameDocument(uri) ? parseFragment(uri) : undefined
  if (Array.isArray(subtree)) return undefined
  if (options?.transforms?.some((own) => transforms.some((step) => algorithmOf(step) === own.uri))) return undefined
  const enveloped = subtree !== undefined && transforms.length > 0 && algorithmOf(transforms[0]) === ENVELOPED_SIGNATURE
  if (enveloped) refuseParameters(transforms[0])
  const [last, ...more] = transforms.slice(enveloped ? 1 : 0)
  if (!last) return { subtree, enveloped, canonicalization: undefined }
  const family = findCanonicalizationMethod(algorithmOf(last))?.family
  if (more.length > 0 || family === undefined || family === 'minimal') return undefined
  return { subtree, enveloped, canonicalization: readCanonicalization(last) }
}
