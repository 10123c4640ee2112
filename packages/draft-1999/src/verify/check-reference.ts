// Reference validation (section 6.2.2).

import { digest, SHA1 as SHA1_HASH } from '@xmlseal/digest'
import type { VerifiedReference } from '@xmlseal/dsig-core'
import type { OwnBytes } from '@xmlseal/dsig-core/internal'
import { type Element, type ParseOptions, quote, XmlError } from '@xmlseal/xml-nodeset'
import { isCanonicalization, type References } from '../references/processor.js'
import { parseIfXml, sameBytes } from '../source.js'
import { isDraft, MANIFEST_TYPE, PACKAGE_TYPE, PROPERTIES_TYPE, SHA1 } from '../syntax/identifiers.js'
import { algorithmOf, type ObjectReference } from '../syntax/signature.js'

const TYPES = { Manifest: MANIFEST_TYPE, Package: PACKAGE_TYPE, SignatureProperties: PROPERTIES_TYPE }

export interface Matched {
  readonly result: VerifiedReference
  /** What was digested. Unlike `result.bytes`, reading it never makes a copy. */
  readonly octets: Uint8Array
  /** The elements of these kinds that it signs. Undefined when it claims to sign one, and none can be read from it. */
  signed(...kinds: (keyof typeof TYPES)[]): Element[] | undefined
}

/** What the references of one call share. */
export interface Checker {
  readonly references: References
  readonly options: ParseOptions
  readonly ownBytes: OwnBytes
}

export const sha1 = (octets: Uint8Array): Promise<Uint8Array> => digest(SHA1_HASH, octets)

export const describe = (uri: string | undefined): string =>
  uri === undefined ? 'the data without a URI' : uri === '' ? 'the document' : quote(uri)

const among = (element: Element | undefined, kinds: string[]): Element[] =>
  !element ? [] : (isDraft(element, 'Object') ? element.children : [element]).filter((one) => isDraft(one, ...kinds))

export async function checkReference(
  reference: ObjectReference,
  { references, options, ownBytes }: Checker,
): Promise<Matched> {
  const { uri, type, transforms } = reference
  const { octets: bytes, target, coversTarget } = await references.process(reference)
  if (!sameBytes(await sha1(bytes), reference.digestValue))
    throw new XmlError(
      'ERR_DIGEST_MISMATCH',
      `The content of ${describe(uri)} has changed since it was signed: its digest does not match.`,
      reference.element.position,
    )

  const path = target?.type === 'document' ? '/' : target?.path
  const facts = { uri, type, digestMethod: SHA1, transforms: transforms.map(algorithmOf), path, coversTarget }
  let parsed: [Element | undefined] | undefined
  const result: VerifiedReference = Object.defineProperty(
    ownBytes.give(facts, 'bytes', bytes) as typeof facts & VerifiedReference,
    'element',
    {
      get() {
        parsed ??= [parseIfXml(result.bytes, options)]
        return parsed[0]
      },
    },
  )

  // What is signed as it is written is read in place, where it has its namespace. Anything else is read from the octets.
  function signed(...kinds: (keyof typeof TYPES)[]): Element[] | undefined {
    const inPlace = among(target?.type === 'element' ? target : undefined, kinds)
    if (inPlace.length > 0 && coversTarget && transforms.every(isCanonicalization)) return inPlace
    if (inPlace.length === 0 && !kinds.some((kind) => TYPES[kind] === type)) return []
    const fromOctets = among(result.element, kinds)
    return fromOctets.length > 0 ? fromOctets : undefined
  }
  return { result, octets: bytes, signed }
}
