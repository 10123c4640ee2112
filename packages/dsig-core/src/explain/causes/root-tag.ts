// The start tag of the outermost element, where canonicalization writes all that the element inherits.
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import { quote } from '@xmlseal/xml-nodeset'
import { type CanonicalText, endOfMarkup } from '../search/canonical-text.js'
import type { Frequency, Trial } from '../search/trial.js'

/** A namespace declaration or an attribute, as the canonical form spells it. */
interface TagItem {
  readonly name: string
  readonly text: string
}

export interface RootContext {
  /** The declarations and attributes that the element has itself, by name. */
  readonly ownNames: ReadonlySet<string>
  /** The namespaces that the document has in scope there, or declares on its Signature. */
  readonly nearby: ReadonlyMap<string, string>
  /** The id by which the reference names the element. */
  readonly id?: string
}

const NOTE =
  'Namespace declarations and xml: attributes are signed with the element that has or inherits them. They differ when it is put into an envelope or serialized again, and when the signer canonicalizes it out of its context or exclusively.'

/** Serializers and SOAP stacks add and drop these of their own accord. */
const USUAL_NAMESPACES = [
  ['xsi', 'http://www.w3.org/2001/XMLSchema-instance'],
  ['xsd', 'http://www.w3.org/2001/XMLSchema'],
  ['xs', 'http://www.w3.org/2001/XMLSchema'],
  ['ds', DSIG_NAMESPACE],
  ['soap', 'http://schemas.xmlsoap.org/soap/envelope/'],
  ['soapenv', 'http://schemas.xmlsoap.org/soap/envelope/'],
] as const

const LONGEST_TAG = 8_192
/** Of this many items, every subset is left out. Of more, only single ones are. */
const COMBINED_ITEMS = 6
const MOST_ITEMS = 32

const isDeclaration = ({ name }: TagItem): boolean => name === 'xmlns' || name.startsWith('xmlns:')
export const declarationName = (prefix: string): string => (prefix ? `xmlns:${prefix}` : 'xmlns')
const listed = (items: readonly TagItem[]): string => quote(items.map(({ name }) => name).join(' '))

const spelled = (items: readonly TagItem[]): string => items.map(({ text }) => text).join('')

/** Puts further declarations in their canonical places. */
const inOrder = (items: readonly TagItem[], added: readonly TagItem[]): TagItem[] => [
  ...[...items.filter(isDeclaration), ...added].sort((a, b) => (a.name < b.name ? -1 : 1)),
  ...items.filter((item) => !isDeclaration(item)),
]

/** The subsets with at least two members, smallest first. */
export function largerSubsets<Item>(items: readonly Item[]): Item[][] {
  if (items.length > COMBINED_ITEMS) return [[...items]]
  const subsets = Array.from({ length: 2 ** items.length }, (_, bits) => items.filter((_, at) => (bits >> at) & 1))
  return subsets.filter(({ length }) => length > 1).sort((a, b) => a.length - b.length)
}

const LONGEST_RENAMED = 65_536

/** Some signers give the elements of a Signature their prefix only after they have signed it, or take it away. */
function* prefixTrials(text: CanonicalText, opening: string, items: readonly TagItem[], end: number): Generator<Trial> {
  const prefix = opening.slice(1, Math.max(1, opening.indexOf(':')))
  const own = items.find(({ name }) => name === declarationName(prefix))
  if (!own?.text.endsWith(`"${DSIG_NAMESPACE}"`) || text.octets.length > LONGEST_RENAMED) return
  const other = prefix ? '' : 'ds'
  const renamed = { name: declarationName(other), text: ` ${declarationName(other)}="${DSIG_NAMESPACE}"` }
  const rename = (markup: string): string =>
    markup.replace(/<(\/?)([^\s:>/!?]+:)?(?=[^\s:>/!?]+(?:[ >]|$))/g, (written, slash, old = '') =>
      old === (prefix && `${prefix}:`) ? `<${slash}${other && `${other}:`}` : written,
    )
  const rest = items.filter((item) => item !== own && item.name !== renamed.name)
  for (const kept of new Set([rest, rest.filter((item) => !isDeclaration(item))]))
    yield {
      cause: 'namespace-context',
      how: other ? `with the prefix "${other}" on its elements` : `without the prefix ${quote(prefix)} on its elements`,
      note: 'Prefixes are signed, so they must be chosen before the signature is made.',
      frequency: 'rare',
      rankAs: 'canonicalization-method',
      cost: 0.05 * text.octets.length,
      write: (out) => out.text(`${rename(opening)}${spelled(inOrder(kept, [renamed]))}>${rename(text.decode(end))}`),
    }
}

export function* rootTagTrials(text: CanonicalText, { ownNames, nearby, id }: RootContext): Generator<Trial> {
  const { octets, rootStart } = text
  const end = rootStart < 0 ? Infinity : endOfMarkup(octets, rootStart)
  if (end - rootStart > LONGEST_TAG) return
  const tag = text.decode(rootStart, end)
  const [opening] = tag.split(/[ >]/, 1)
  const items = Array.from(tag.matchAll(/ ([^ =]+)="[^"]*"/g), ([text, name]): TagItem => ({ name, text }))

  const withItems = (frequency: Frequency, how: string, kept: () => readonly TagItem[]): Trial => ({
    cause: 'namespace-context',
    how,
    note: NOTE,
    frequency,
    write: (out) =>
      out.copy(octets, 0, rootStart) && out.text(`${opening}${spelled(kept())}>`) && out.copy(octets, end),
  })
  // Changing what the element declares itself is more drastic than canonicalizing it in another way.
  const without = (frequency: Frequency, dropped: readonly TagItem[]): Trial => ({
    ...withItems(frequency, `without ${listed(dropped)} on its outermost element`, () =>
      items.filter((item) => !dropped.includes(item)),
    ),
    rankAs: dropped.some(({ name }) => ownNames.has(name)) ? 'canonicalization-method' : undefined,
  })
  const adding = (added: readonly TagItem[]): Trial => ({
    ...withItems('rare', `with ${listed(added)} on its outermost element`, () => inOrder(items, added)),
    rankAs: 'canonicalization-method',
  })

  const context = items.filter((item) => isDeclaration(item) || item.name.startsWith('xml:')).slice(0, MOST_ITEMS)
  const ownDeclaration = declarationName(opening.slice(1, Math.max(1, opening.indexOf(':'))))
  const foreign = context.filter(({ name }) => name !== ownDeclaration)
  const inherited = foreign.filter(({ name }) => !ownNames.has(name))
  for (const item of context) yield without(context.length > COMBINED_ITEMS ? 'rare' : 'occasional', [item])
  if (inherited.length > 0) yield without('common', inherited)
  for (const dropped of [foreign, context, foreign.filter(({ name }) => /^xmlns:xs[di]$/.test(name))])
    if (dropped.length > 1) yield without('occasional', dropped)
  for (const dropped of largerSubsets(context)) yield without('rare', dropped)

  const absent = [...USUAL_NAMESPACES, ...nearby]
    .map(([prefix, uri]) => ({ name: declarationName(prefix), text: ` ${declarationName(prefix)}="${uri}"` }))
    .filter(({ name }) => !items.some((item) => item.name === name))
  for (const item of absent) yield adding([item])
  const schemaPair = absent.slice(0, 2).filter(({ name }) => /^xmlns:xs[di]$/.test(name))
  if (schemaPair.length === 2) yield { ...adding(schemaPair), frequency: 'occasional' }
  if (text.includes(' xmlns=""'))
    yield {
      ...withItems('occasional', 'without xmlns=""', () => items),
      write: (out) => text.replaceAll(out, ' xmlns=""', ''),
    }

  yield* prefixTrials(text, opening, items, end)

  const idItem = id === undefined ? undefined : items.find((item) => item.text === ` ${item.name}="${id}"`)
  if (idItem)
    yield {
      ...without('occasional', [idItem]),
      cause: 'id-attribute',
      note: 'The id is part of what is signed, so the signer must set it before it digests the element.',
    }
}
