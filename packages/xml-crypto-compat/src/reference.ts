// The Reference objects that `addReference` and `loadSignature` make.
import { NodeSet, parse } from '@xmlseal/xml-nodeset'
import { domOfNodeSet } from './dom/from-tree.js'
import { select } from './dom/xmldom.js'
import { fail } from './errors.js'
import type { Reference } from './types.js'

export function newReference(given: Partial<Reference>): Reference {
  const { xpath, transforms = [], digestAlgorithm, uri = '', digestValue, isEmptyUri = false, id, type } = given
  if (digestAlgorithm === undefined || digestAlgorithm === null)
    fail('ERR_INVALID_ARGUMENT', 'digestAlgorithm is required')
  if (!Array.isArray(transforms) || transforms.length === 0)
    fail('ERR_INVALID_ARGUMENT', 'transforms must contain at least one transform algorithm')
  const reference: Reference = {
    xpath,
    transforms: [...transforms],
    digestAlgorithm,
    uri,
    digestValue,
    inclusiveNamespacesPrefixList: prefixList(given.inclusiveNamespacesPrefixList),
    isEmptyUri,
    id,
    type,
    getValidatedNode(selector) {
      if (reference.validationError) return null
      if (reference.signedReference === undefined)
        fail('ERR_INVALID_ARGUMENT', 'Reference has not been validated yet; Did you call `sig.checkSignature()`?')
      const document = domOfNodeSet(NodeSet.subtree(parse(reference.signedReference))) as Document
      return selector ? (select(selector, document)[0] ?? null) : document.documentElement
    },
  }
  return reference
}

export const prefixList = (given: string | readonly string[] | null | undefined): string[] =>
  typeof given === 'string' ? given.split(' ') : [...(given ?? [])]
