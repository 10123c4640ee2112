// Mistakes in how a subtree was canonicalized: the algorithm, its PrefixList, comments, and what was taken out first.
import {
  C14N,
  C14N_11,
  C14N_11_WITH_COMMENTS,
  C14N_WITH_COMMENTS,
  createCanonicalWriter,
  EXCLUSIVE_C14N,
  EXCLUSIVE_C14N_WITH_COMMENTS,
  findCanonicalizationMethod,
} from '@xmlseal/c14n'
import type { Canonicalization } from '@xmlseal/transforms'
import { type Document, type Element, NodeSet, quote } from '@xmlseal/xml-nodeset'
import { ancestorsOf, costOfWalk } from '../bounds.js'
import type { OctetBuffer } from '../search/octet-buffer.js'
import type { Change, Frequency, Trial } from '../search/trial.js'
import { largerSubsets } from './root-tag.js'

/** A subtree, as the signature says that it is canonicalized. */
export interface Subtree {
  readonly root: Document | Element
  /** What the enveloped transform takes out. */
  readonly without: readonly Element[]
  /** Whether the URI keeps comments. */
  readonly comments: boolean
  readonly method: Canonicalization
  readonly relativeNamespaces: boolean | undefined
}

const FAMILIES = [
  { family: 'exclusive', name: 'exclusive canonicalization', uris: [EXCLUSIVE_C14N, EXCLUSIVE_C14N_WITH_COMMENTS] },
  { family: '1.0', name: 'Canonical XML 1.0', uris: [C14N, C14N_WITH_COMMENTS] },
  { family: '1.1', name: 'Canonical XML 1.1', uris: [C14N_11, C14N_11_WITH_COMMENTS] },
]

const MOST_PREFIXES = 32
/** With no more prefixes than this, each one alone is tried however large the subtree is. */
const FEW_PREFIXES = 4

export function writeSubtree(subtree: Subtree, out: OctetBuffer): true {
  const { root, without, comments, method, relativeNamespaces } = subtree
  const nodes = without.reduce((rest, element) => rest.without(element), NodeSet.subtree(root, { comments }))
  const writer = createCanonicalWriter((chunk) => void out.copy(chunk), { ...method, relativeNamespaces })
  nodes.replay(writer)
  writer.flush()
  return true
}

export const subtreeTrial = (frequency: Frequency, change: Change, subtree: Subtree): Trial => ({
  ...change,
  frequency,
  cost: costOfWalk(subtree.root),
  write: (out) => writeSubtree(subtree, out),
})

export const elementOf = (root: Document | Element): Element => (root.type === 'element' ? root : root.documentElement)

/** One walk finds what makes a trial worth its work: the prefixes that are declared, and whether there are comments. */
function survey(root: Document | Element): { prefixes: string[]; hasComments: boolean } {
  const prefixes = new Set<string>()
  let hasComments = false
  const note = ({ declarations }: Element['startTag']): void => {
    for (const { prefix } of declarations) if (prefixes.size < MOST_PREFIXES) prefixes.add(prefix || '#default')
  }
  const ignore = (): void => undefined
  NodeSet.subtree(root).replay({
    startElement: note,
    startPartialElement: note,
    comment: () => {
      hasComments = true
    },
    endElement: ignore,
    text: ignore,
    processingInstruction: ignore,
  })
  return { prefixes: [...prefixes], hasComments }
}

export function* canonicalizationTrials(stated: Subtree): Generator<Trial> {
  const declared = findCanonicalizationMethod(stated.method.algorithm)
  const own = FAMILIES.find(({ family }) => family === declared?.family)
  if (!own || !declared) return
  const { prefixes, hasComments } = survey(stated.root)
  const keepsComments = stated.comments && declared.comments
  const using = (uris: string[], inclusivePrefixes?: readonly string[], comments = keepsComments): Subtree => ({
    ...stated,
    comments,
    method: { algorithm: uris[Number(comments)], inclusivePrefixes },
  })

  if (hasComments) {
    const change: Change = keepsComments
      ? { cause: 'comments', how: 'without its comments', note: 'This canonicalization method signs comments.' }
      : {
          cause: 'comments',
          how: 'with its comments',
          note: 'The signer must leave them out, since only an XPointer URI with a WithComments method keeps them.',
        }
    yield subtreeTrial('common', change, using(own.uris, stated.method.inclusivePrefixes, !keepsComments))
  }

  const isExclusive = own.family === 'exclusive'
  const withList = (frequency: Frequency, cause: Change['cause'], list: readonly string[]): Trial => {
    const named = list.length > 0 ? `the PrefixList ${quote(list.join(' '))}` : 'no PrefixList'
    const how = isExclusive ? `with ${named}` : `with exclusive canonicalization and ${named}`
    const note = 'The signature states otherwise. Inclusive canonicalization can have the same effect as a PrefixList.'
    return subtreeTrial(frequency, { cause, how, note }, using(FAMILIES[0].uris, list))
  }
  if (isExclusive) {
    if (stated.method.inclusivePrefixes?.length) yield withList('common', 'prefix-list', [])
    for (const prefix of prefixes)
      yield withList(
        prefixes.length > FEW_PREFIXES && !/^xs[di]?$/.test(prefix) ? 'rare' : 'occasional',
        'prefix-list',
        [prefix],
      )
  }

  // Canonical XML 1.0 and 1.1 differ only in the xml: attributes that an element inherits.
  const inherits = [...ancestorsOf(stated.root)].some(({ startTag }) =>
    startTag.attributes.some(({ qname }) => qname.prefix === 'xml'),
  )
  for (const { family, name, uris } of FAMILIES) {
    if (family === own.family || (!inherits && family !== (isExclusive ? '1.0' : 'exclusive'))) continue
    const change: Change = {
      cause: 'canonicalization-method',
      how: `the octets of a signer that used ${name}`,
      note: `The signature calls for ${own.name}.`,
    }
    yield subtreeTrial('common', change, using(uris))
    if (hasComments)
      yield subtreeTrial(
        'rare',
        { ...change, how: `${change.how} and treated comments the other way` },
        using(uris, [], !keepsComments),
      )
  }

  // A list of several prefixes changes more than the choice of algorithm does, so it is tried after that.
  const lists = isExclusive ? largerSubsets(prefixes) : prefixes.map((prefix) => [prefix])
  for (const list of lists)
    yield {
      ...withList('rare', isExclusive ? 'prefix-list' : 'canonicalization-method', list),
      rankAs: isExclusive ? 'canonicalization-method' : 'id-attribute',
    }
}
