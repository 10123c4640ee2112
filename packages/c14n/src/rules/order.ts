// Canonical XML section 2.2: the order of an element's namespace and attribute nodes.
import type { NamespaceDeclaration, TagAttribute } from '@xmlseal/xml-nodeset'

/**
 * Returns nearly the length of what two strings begin with in common, by comparing blocks. A document can ask for two
 * long namespace names to be compared on every tag.
 */
function sharedBlocks(a: string, b: string): number {
  let at = 0
  for (let size = 4096; size >= 16; size >>= 2)
    while (at + size <= a.length && a.slice(at, at + size) === b.slice(at, at + size)) at += size
  return at
}

/** Compares by code point. JavaScript's `<` compares UTF-16 units, which puts U+10000 before U+E000. */
function compare(a: string, b: string): number {
  if (a === b) return 0
  let at = a.length > 128 ? sharedBlocks(a, b) : 0
  while (at < a.length && at < b.length && a.charCodeAt(at) === b.charCodeAt(at)) at++
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1)
}

/** Returns the list itself if it is in order, and otherwise a sorted copy. */
function sorted<Item>(items: readonly Item[], order: (a: Item, b: Item) => number): readonly Item[] {
  let next = 1
  while (next < items.length && order(items[next - 1], items[next]) < 0) next++
  if (next >= items.length) return items
  const copy = items.slice()
  if (copy.length > 8) return copy.sort(order)
  // Insertion sort: for the few items of a usual tag it is several times quicker than the built-in.
  for (; next < copy.length; next++) {
    const item = copy[next]
    let at = next
    for (; at > 0 && order(copy[at - 1], item) > 0; at--) copy[at] = copy[at - 1]
    copy[at] = item
  }
  return copy
}

const byPrefix = (a: NamespaceDeclaration, b: NamespaceDeclaration): number => compare(a.prefix, b.prefix)

const byNamespaceThenName = ({ qname: a }: TagAttribute, { qname: b }: TagAttribute): number =>
  compare(a.namespaceURI, b.namespaceURI) || compare(a.localName, b.localName)

/** The default namespace has no prefix, and so comes first. */
export const sortNamespaces = (namespaces: readonly NamespaceDeclaration[]): readonly NamespaceDeclaration[] =>
  sorted(namespaces, byPrefix)

/** Attributes in no namespace come first. */
export const sortAttributes = (attributes: readonly TagAttribute[]): readonly TagAttribute[] =>
  sorted(attributes, byNamespaceThenName)
