// The relationship transform of Office Open XML (ECMA-376 part 2, Open Packaging Conventions). Nothing else loads it.
import { type Element, ElementReader, type Markup, quote, writeElement, XmlError } from '@xmlseal/xml-nodeset'
import { readerOf, refuseParameters, type Transform } from './transform.js'
import type { TransformStep } from './write-transform.js'

const URI = 'http://schemas.openxmlformats.org/package/2006/RelationshipTransform'
const PARAMETERS = 'http://schemas.openxmlformats.org/package/2006/digital-signature'
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/package/2006/relationships'

/** Which relationships are signed: those with one of these ids, and those of one of these types. */
export interface RelationshipSelection {
  readonly ids?: readonly string[]
  readonly types?: readonly string[]
}

/** The relationship transform, which can also write its own parameters. */
export interface RelationshipTransform extends Transform {
  /** The step for a reference's `transforms` when signing. Office requires Canonical XML 1.0 as the next step. */
  step(selection: RelationshipSelection): TransformStep
}

function step(selection: RelationshipSelection): TransformStep {
  const { ids = [], types = [] } = selection ?? {}
  const isList = (list: unknown): boolean => Array.isArray(list) && list.every((item) => typeof item === 'string')
  if (!isList(ids) || !isList(types) || ids.length + types.length === 0)
    throw new XmlError(
      'ERR_INVALID_ARGUMENT',
      'The relationship transform needs a list of ids, a list of types, or both.',
    )
  const write = (name: string, attributes: Record<string, string>): string =>
    writeElement(`mdssi:${name}`, { 'xmlns:mdssi': PARAMETERS, ...attributes }).xml
  const parameters = [
    ...ids.map((SourceId) => write('RelationshipReference', { SourceId })),
    ...types.map((SourceType) => write('RelationshipsGroupReference', { SourceType })),
  ]
  return { algorithm: URI, xml: parameters.join('') }
}

function readSelection(transform: Element): { ids: Set<string>; types: Set<string> } {
  const [ids, types] = [new Set<string>(), new Set<string>()]
  const reader = readerOf(transform)
  for (;;) {
    const byId = reader.optional('RelationshipReference', PARAMETERS)
    const parameter = byId ?? reader.optional('RelationshipsGroupReference', PARAMETERS)
    if (!parameter) break
    refuseParameters(parameter)
    if (byId) ids.add(readerOf(parameter).attribute('SourceId'))
    else types.add(readerOf(parameter).attribute('SourceType'))
  }
  reader.end({ mixed: true })
  return { ids, types }
}

/** An attribute in a namespace, such as one of Markup Compatibility, is refused, because it would not be signed. */
function attributesOf(reader: ElementReader): Record<string, string> {
  const { attributes } = reader.element
  const foreign = attributes.find(({ namespaceURI }) => namespaceURI !== '')
  if (foreign)
    reader.refuse(`has the attribute ${quote(foreign.name)}, which the relationship transform does not support`)
  return Object.fromEntries(attributes.map(({ name, textContent }) => [name, textContent]))
}

/** The attributes of each `Relationship`, by its id. Two with one id are refused, since readers would differ on them. */
function readRelationships(root: ElementReader): Map<string, Record<string, string>> {
  const relationships = new Map<string, Record<string, string>>()
  for (const element of root.repeated('Relationship')) {
    const reader = root.enter(element)
    reader.end({ mixed: true })
    const attributes = attributesOf(reader)
    const id = attributes.Id ?? reader.refuse('lacks the attribute Id')
    if (relationships.has(id))
      throw new XmlError('ERR_AMBIGUOUS_ID', `More than one relationship has the id ${quote(id)}.`, element.position)
    relationships.set(id, attributes)
  }
  root.end({ mixed: true })
  return relationships
}

/**
 * Digests some of the relationships in a `.rels` part, so that others can be added later. In a verified reference,
 * `element` holds only the selected relationships, and `coversTarget` is false.
 *
 * @example
 * const reference = { uri, transforms: [relationshipTransform.step({ ids: ['rId1'] }), C14N] } // for a manifest
 * await verify(signature, { key, checkManifests: true, transforms: [relationshipTransform], resolve })
 */
export const relationshipTransform: RelationshipTransform = {
  uri: URI,
  step,
  apply(input, { element, toNodeSet, toOctets }) {
    const { ids, types } = readSelection(element)
    const { documentElement } = toNodeSet(toOctets(input)).document
    if (documentElement.localName !== 'Relationships' || documentElement.namespaceURI !== RELATIONSHIPS)
      throw new XmlError(
        'ERR_TRANSFORM',
        'The input of the relationship transform is not a relationships part.',
        element.position,
      )
    const root = new ElementReader(documentElement, 'ERR_TRANSFORM')
    const selected = [...readRelationships(root)]
      .filter(([id, { Type }]) => ids.has(id) || types.has(Type))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, attributes]): Markup => writeElement('Relationship', { TargetMode: 'Internal', ...attributes }))
    const { xml } = writeElement('Relationships', { xmlns: RELATIONSHIPS, ...attributesOf(root) }, selected)
    return toNodeSet(new TextEncoder().encode(xml))
  },
}
