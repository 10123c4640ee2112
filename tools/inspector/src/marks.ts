// Which nodes of a document reach a digest. The library's own processor selects them.
import { C14N, type CanonicalizationMethod, findCanonicalizationMethod } from '@xmlseal/c14n'
import type { SignatureReport } from '@xmlseal/dsig-core'
import {
  BASE64,
  type Data,
  DSIG_NAMESPACE,
  ENVELOPED_SIGNATURE,
  ReferenceProcessor,
  readCanonicalization,
  XPATH,
  XPATH_FILTER_2,
} from '@xmlseal/transforms'
import { type Document, type Element, type Node, NodeSet, parse, XML_NAMESPACE } from '@xmlseal/xml-nodeset'

/**
 * From the weakest to the strongest.
 * - `failing`: named by a signature that `verify` refused.
 * - `transformed`: the input of transforms whose output is signed, and cannot be traced back to nodes.
 */
const MARKS = ['unsigned', 'failing', 'transformed', 'signed'] as const
export type Mark = (typeof MARKS)[number]

export class Marks {
  private readonly marks = new Map<string | number, Mark>()

  /** With a prefix, the mark of the element's declaration of it. */
  of(node: Node, prefix?: string): Mark {
    return this.marks.get(prefix === undefined ? node.order : `${node.order} ${prefix}`) ?? 'unsigned'
  }

  raise(mark: Mark, node: Node, prefix?: string): void {
    if (MARKS.indexOf(mark) > MARKS.indexOf(this.of(node, prefix)))
      this.marks.set(prefix === undefined ? node.order : `${node.order} ${prefix}`, mark)
  }
}

type Raise = (node: Node, prefix?: string) => void

function* selfAndAncestors(element: Element): Generator<Element> {
  for (let node: Node | undefined = element; node?.type === 'element'; node = node.parent) yield node
}

const childrenNamed = (parent: Element | undefined, name: string): Element[] =>
  parent?.children.filter(({ localName, namespaceURI }) => localName === name && namespaceURI === DSIG_NAMESPACE) ?? []

const declarers = new WeakMap<Element, ReadonlyMap<string, Element>>()

/** For each prefix in scope, the element whose declaration holds. */
function declarersAt(element: Element): ReadonlyMap<string, Element> {
  const unknown: Element[] = []
  let scope: ReadonlyMap<string, Element> | undefined
  for (const ancestor of selfAndAncestors(element)) {
    scope = declarers.get(ancestor)
    if (scope) break
    unknown.push(ancestor)
  }
  scope ??= new Map()
  for (const inner of unknown.reverse()) {
    const own = inner.startTag.declarations.map(({ prefix }) => [prefix, inner] as const)
    if (own.length > 0) scope = new Map([...scope, ...own])
    declarers.set(inner, scope)
  }
  return scope
}

/** Exclusive C14N section 3: a prefix is rendered only where a name uses it. */
const uses = (element: Element, prefix: string, nodes: NodeSet): boolean =>
  nodes.has(element) &&
  (element.prefix === prefix || (prefix !== '' && element.attributes.some((a) => a.prefix === prefix && nodes.has(a))))

/** Canonical XML section 2.4: an element whose parent is left out inherits its ancestors' `xml:` attributes. */
function raiseInherited(element: Element, { family }: CanonicalizationMethod, raise: Raise): void {
  const seen = new Set<string>()
  for (const ancestor of selfAndAncestors(element))
    for (const attribute of ancestor.attributes) {
      const { namespaceURI, localName } = attribute
      if (namespaceURI !== XML_NAMESPACE || seen.has(localName)) continue
      seen.add(localName)
      if (ancestor !== element && (family === '1.0' || ['lang', 'space', 'base'].includes(localName))) raise(attribute)
    }
}

function raiseCanonical(nodes: NodeSet, method: CanonicalizationMethod, listed: readonly string[], raise: Raise): void {
  const isExclusive = method.family === 'exclusive'
  const raiseDeclaration = (element: Element, prefix: string): void => {
    if (isExclusive && !listed.includes(prefix || '#default') && !uses(element, prefix, nodes)) return
    const declarer = declarersAt(element).get(prefix)
    if (declarer) raise(declarer, prefix)
  }
  for (const node of nodes) {
    if (node.type === 'namespace') {
      if (node.name !== 'xml') raiseDeclaration(node.parent, node.name)
    } else if (node.type !== 'comment' || method.comments) raise(node)
    if (node.type !== 'element') continue
    // xmlns="" makes no namespace node.
    if (!node.namespaces.get('')) raiseDeclaration(node, '')
    if (!isExclusive && node.parent && !nodes.has(node.parent)) raiseInherited(node, method, raise)
  }
}

const SELECTING = [ENVELOPED_SIGNATURE, XPATH, XPATH_FILTER_2]
const TAP = 'urn:xmlseal:inspector:tap'

/** Runs a reference's first transforms, and takes their output with one more. */
function tapOn(document: Document) {
  let taken: Data | undefined
  const apply = (input: Data): Uint8Array => {
    taken = input
    return new Uint8Array()
  }
  const processor = new ReferenceProcessor(document, { transforms: [{ uri: TAP, apply }], relativeNamespaces: true })
  const tap = parse(`<Transform Algorithm="${TAP}"/>`).documentElement
  return async (element: Element, uri: string | undefined, transforms: readonly Element[]) => {
    await processor.process({ element, uri, transforms: [...transforms, tap] })
    return taken instanceof NodeSet ? taken : undefined
  }
}

/** `rest` are the transforms that turn `nodes` into octets, and `uris` their algorithms. */
function markReference(nodes: NodeSet, rest: Element[], uris: string[], accepted: boolean, marks: Marks): void {
  const [uri = C14N] = uris
  const method = findCanonicalizationMethod(uri)
  const isTraced = rest.length <= 1 && (uri === BASE64 || (method !== undefined && method.family !== 'minimal'))
  const mark = !accepted ? 'failing' : isTraced ? 'signed' : 'transformed'
  const raise: Raise = (node, prefix) => marks.raise(mark, node, prefix)
  if (uri === BASE64) {
    for (const node of nodes) if (node.type === 'text') raise(node)
  } else if (method && method.family !== 'minimal')
    raiseCanonical(nodes, method, (rest[0] && readCanonicalization(rest[0]).inclusivePrefixes) ?? [], raise)
  else raiseCanonical(nodes, findCanonicalizationMethod(C14N) as CanonicalizationMethod, [], raise)
}

/** `accepted` says of each signature whether `verify` accepted it. */
export async function markDocument(
  document: Document,
  signatures: readonly SignatureReport[],
  accepted: readonly boolean[],
): Promise<Marks> {
  const marks = new Marks()
  const nodesAfter = tapOn(document)
  const elements = document.getElementsByTagNameNS(DSIG_NAMESPACE, 'Signature')
  // References that sign the same thing share their octets, and were counted only once against the limits.
  const done = new Map<Uint8Array, boolean>()
  for (const { index, digests } of signatures) {
    const references = childrenNamed(childrenNamed(elements[index], 'SignedInfo')[0], 'Reference')
    const isAccepted = accepted[index] === true
    for (const [at, { uri, transforms, octets }] of digests.entries()) {
      if (!octets || done.get(octets) === true || done.get(octets) === isAccepted) continue
      done.set(octets, isAccepted)
      const steps = childrenNamed(childrenNamed(references[at], 'Transforms')[0], 'Transform')
      const cut = [...transforms, TAP].findIndex((step) => !SELECTING.includes(step))
      const nodes = await nodesAfter(references[at], uri, steps.slice(0, cut))
      if (nodes) markReference(nodes, steps.slice(cut), transforms.slice(cut), isAccepted, marks)
    }
  }
  return marks
}
