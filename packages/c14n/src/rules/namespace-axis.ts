// Which namespace nodes are rendered: Canonical XML section 2.3, and Exclusive XML Canonicalization section 3.
//
// Both say: render a namespace node unless an output ancestor has one with the same prefix and value in the node-set.
// They differ in which prefixes an element answers for. In Canonical XML it answers for all of them. In the exclusive
// form it answers for those that it visibly utilizes, and those of the PrefixList.
//
// An absent namespace node is the empty string here, which makes the rule for xmlns="" the same rule.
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

export class NamespaceAxis {
  readonly #inScope = new ScopedMap<string>()
  /** By prefix: its value in the node-set at the nearest output ancestor that answered for it. */
  readonly #rendered = new ScopedMap<string>()
  #toRender: NamespaceDeclaration[] = []

  /** The InclusiveNamespaces PrefixList, with the empty prefix for `#default`. It is undefined for Canonical XML. */
  readonly #prefixList: ReadonlySet<string> | undefined

  constructor(
    prefixList: readonly string[] | undefined,
    private readonly allowsRelative: boolean,
  ) {
    this.#prefixList = prefixList && new Set(prefixList.map((prefix) => (prefix === '#default' ? '' : prefix)))
  }

  /**
   * Enters an element, and returns the namespace nodes to render for it. `selection` is undefined when the element is
   * in the node-set with all its attribute and namespace nodes; `parentIsWhole` says the same of its parent.
   */
  enter(tag: StartTag, selection: Selection | undefined, parentIsWhole: boolean): readonly NamespaceDeclaration[] {
    this.#inScope.enter()
    this.#rendered.enter()
    if (this.#toRender.length > 0) this.#toRender = []
    for (let i = 0; i < tag.declarations.length; i++) this.#declare(tag.declarations[i])

    if (selection?.element === false) this.#answerAsOmitted(selection)
    else {
      // Below a whole parent, a whole element's axis can differ from what is rendered only by its own declarations.
      if (selection || !parentIsWhole) this.#answerForAxis(selection)
      else if (tag.declarations.length > 0) this.#answerForDeclarations(tag)
      if (this.#prefixList) this.#answerForVisiblyUtilized(tag, selection)
    }
    return this.#toRender
  }

  leave(): void {
    this.#inScope.leave()
    this.#rendered.leave()
  }

  #declare({ prefix, uri }: NamespaceDeclaration): void {
    // Canonical XML section 2.1
    if (!this.allowsRelative && !ABSOLUTE_OR_EMPTY.test(uri))
      throw new XmlError(
        'ERR_RELATIVE_NAMESPACE',
        `the namespace name ${quote(uri)} is a relative URI, which has no canonical form; use an absolute one, such as a urn:`,
      )
    this.#inScope.set(prefix, uri)
  }

  #isInclusive(prefix: string): boolean {
    return this.#prefixList?.has(prefix) ?? true
  }

  #answerForAxis(selection: Selection | undefined): void {
    if (this.#prefixList?.size === 0) return
    for (const { key: prefix, value: uri } of this.#inScope.inScope)
      if (this.#isInclusive(prefix)) this.#answerFor(prefix, selection ? (selection.namespaces.get(prefix) ?? '') : uri)
  }

  #answerForDeclarations({ declarations }: StartTag): void {
    for (const { prefix, uri } of declarations) if (this.#isInclusive(prefix)) this.#answerFor(prefix, uri)
  }

  /** An element visibly utilizes its own prefix, even the empty one, and those of its attributes in the node-set. */
  #answerForVisiblyUtilized(tag: StartTag, selection: Selection | undefined): void {
    this.#answerForName(tag.qname, selection)
    const { attributes } = selection ?? tag
    for (let i = 0; i < attributes.length; i++)
      if (attributes[i].qname.prefix !== '') this.#answerForName(attributes[i].qname, selection)
  }

  #answerForName({ prefix, namespaceURI }: QName, selection: Selection | undefined): void {
    this.#answerFor(prefix, selection ? (selection.namespaces.get(prefix) ?? '') : namespaceURI)
  }

  #answerFor(prefix: string, uri: string): void {
    if (uri === (this.#rendered.get(prefix) ?? '') || prefix === 'xml') return
    this.#rendered.set(prefix, uri)
    // Only the default namespace can be undeclared.
    if (uri !== '' || prefix === '') this.#toRender.push({ prefix, uri })
  }

  /** An omitted element's namespace nodes are still rendered, but it is no output ancestor, and utilizes nothing. */
  #answerAsOmitted({ namespaces }: Selection): void {
    for (const [prefix, uri] of namespaces)
      if (this.#isInclusive(prefix) && uri !== this.#rendered.get(prefix)) this.#toRender.push({ prefix, uri })
  }
}
