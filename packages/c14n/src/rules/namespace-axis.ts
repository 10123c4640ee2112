// Which namespace nodes are rendered: Canonical XML section 2.3, and Exclusive XML Canonicalization section 3.
//
// Both render a namespace node unless an output ancestor has one with the same prefix and value in the node-set. They
// differ in which prefixes an element considers. In Canonical XML it considers all that are in scope. In the exclusive
// form it considers those that it visibly utilizes, and those of the InclusiveNamespaces PrefixList.
//
// A namespace node that is absent has the empty string as its value here. The rule for xmlns="" is then the same rule.
import {
  type NamespaceDeclaration,
  type QName,
  quote,
  type Selection,
  type StartTag,
  XmlError,
} from '@xmlseal/xml-nodeset'
import { ScopedMap } from '@xmlseal/xml-nodeset/internal'

const ABSOLUTE_OR_EMPTY = /^([A-Za-z][A-Za-z0-9+.-]*:|$)/

/** Canonical XML section 2.1: a relative namespace name has no canonical form. */
function refuseRelativeNamespace(uri: string): void {
  if (!ABSOLUTE_OR_EMPTY.test(uri))
    throw new XmlError(
      'ERR_RELATIVE_NAMESPACE',
      `The namespace name ${quote(uri)} is a relative URI, which has no canonical form. Use an absolute one, such as ` +
        "a urn:, or add 'relative-namespaces' to allow (or canonicalize with relativeNamespaces: true).",
    )
}

export class NamespaceAxis {
  /** The PrefixList, with the empty prefix for `#default`. It is undefined for Canonical XML. */
  readonly #prefixList: ReadonlySet<string> | undefined
  readonly #inScope = new ScopedMap<string>()
  /** By prefix: its value in the node-set at the nearest output ancestor that considered it. */
  readonly #rendered = new ScopedMap<string>()
  #toRender: NamespaceDeclaration[] = []

  constructor(
    prefixList: readonly string[] | undefined,
    private readonly allowsRelative: boolean,
  ) {
    this.#prefixList = prefixList && new Set(prefixList.map((prefix) => (prefix === '#default' ? '' : prefix)))
  }

  /**
   * Enters an element, and returns the namespace nodes to render for it. `selection` is undefined when the element is
   * in the node-set with all its attribute and namespace nodes. `parentIsWhole` says the same of its parent.
   */
  enter(tag: StartTag, selection: Selection | undefined, parentIsWhole: boolean): readonly NamespaceDeclaration[] {
    this.#inScope.enter()
    this.#rendered.enter()
    if (this.#toRender.length > 0) this.#toRender = []
    for (let i = 0; i < tag.declarations.length; i++) this.#declare(tag.declarations[i])

    if (selection?.element === false) this.#considerForOmittedElement(selection)
    else {
      // Below a whole parent, a whole element's axis can differ from what is rendered only by its own declarations.
      if (selection || !parentIsWhole) this.#considerAxis(selection)
      else if (tag.declarations.length > 0) this.#considerDeclarations(tag)
      if (this.#prefixList) this.#considerVisiblyUtilized(tag, selection)
    }
    return this.#toRender
  }

  leave(): void {
    this.#inScope.leave()
    this.#rendered.leave()
  }

  #declare({ prefix, uri }: NamespaceDeclaration): void {
    if (!this.allowsRelative) refuseRelativeNamespace(uri)
    this.#inScope.set(prefix, uri)
  }

  /** Whether a prefix follows the rule of Canonical XML. */
  #isInclusive(prefix: string): boolean {
    return this.#prefixList?.has(prefix) ?? true
  }

  #considerAxis(selection: Selection | undefined): void {
    if (this.#prefixList?.size === 0) return
    for (const { key: prefix, value: uri } of this.#inScope.inScope)
      if (this.#isInclusive(prefix)) this.#consider(prefix, selection ? (selection.namespaces.get(prefix) ?? '') : uri)
  }

  #considerDeclarations({ declarations }: StartTag): void {
    for (const { prefix, uri } of declarations) if (this.#isInclusive(prefix)) this.#consider(prefix, uri)
  }

  /** An element visibly utilizes its own prefix, even the empty one, and those of its attributes in the node-set. */
  #considerVisiblyUtilized(tag: StartTag, selection: Selection | undefined): void {
    this.#considerPrefixOf(tag.qname, selection)
    const { attributes } = selection ?? tag
    for (let i = 0; i < attributes.length; i++)
      if (attributes[i].qname.prefix !== '') this.#considerPrefixOf(attributes[i].qname, selection)
  }

  #considerPrefixOf({ prefix, namespaceURI }: QName, selection: Selection | undefined): void {
    this.#consider(prefix, selection ? (selection.namespaces.get(prefix) ?? '') : namespaceURI)
  }

  /** Renders a namespace node unless an output ancestor has rendered the same. The prefix xml is never declared. */
  #consider(prefix: string, uri: string): void {
    if (uri === (this.#rendered.get(prefix) ?? '') || prefix === 'xml') return
    this.#rendered.set(prefix, uri)
    // Only the default namespace can be undeclared.
    if (uri !== '' || prefix === '') this.#toRender.push({ prefix, uri })
  }

  /** An omitted element's namespace nodes are still rendered, but it is no output ancestor, and utilizes nothing. */
  #considerForOmittedElement({ namespaces }: Selection): void {
    for (const [prefix, uri] of namespaces)
      if (this.#isInclusive(prefix) && uri !== this.#rendered.get(prefix)) this.#toRender.push({ prefix, uri })
  }
}
