// A document's names, each taken apart once. A small table is handed on to the next document, which is often alike.
import { quote, type Refuse } from '../errors.js'
import { NONE, type QName, type StartTag } from '../events.js'
import { overLimit, PARSE_LIMITS, type ParseLimits } from '../limits.js'
import { detached, interned } from '../text/strings.js'
import { isQualifiedName, XML_NAMESPACE } from '../text/syntax.js'

/** What a prefix is bound to now. */
export interface Binding {
  uri: string | undefined
}

interface Counted {
  /** The number of the last document that counted this entry towards `limits.names`. */
  document: number
}

export interface ResolvedName extends Counted {
  readonly qname: QName
  readonly isId: boolean
  /** The start tag with this name and nothing else. Only the first few names have one. */
  readonly bareTag: StartTag | undefined
}

/** What is known of one spelling of a name. */
export interface Spelling extends Counted {
  readonly name: string
  readonly prefix: string
  readonly localName: string
  readonly binding: Binding
  /** The prefix that an attribute of this name declares. */
  readonly declares: string | undefined
  /** The number of the last tag that had an attribute of this name. It shows a duplicate. */
  tag: number
  /** The name in the namespace that it had last, and in the other namespaces that it has had. */
  latest: ResolvedName | undefined
  others: Map<string, ResolvedName> | undefined
  /** The name that followed it last time. Documents repeat themselves, so this usually saves a look-up. */
  next: Spelling | undefined
}

/** A table of up to this many names is handed on to the next document. */
const FEW_NAMES = 1000
/**
 * A new name takes hundreds of bytes of memory, and as few as four of the document. So beyond `FREE_NAMES`, a document
 * must have this many characters for each. Only markup with no content at all has fewer.
 */
const CHARACTERS_PER_NAME = 12
const FREE_NAMES = 20_000
const WSU = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd'

function isIdByDefault({ name, localName, namespaceURI }: QName): boolean {
  return (
    name === 'Id' || name === 'ID' || name === 'id' || name === 'xml:id' || (localName === 'Id' && namespaceURI === WSU)
  )
}

const weightOf = (name: string): number => Math.ceil(name.length / 64)

const newTable = (key: string) => ({
  /** The `idAttributes` that it is for. */
  key,
  spellings: new Map<string, Spelling>(),
  namespaceNames: new Map<string, Counted & { readonly uri: string }>(),
  bindings: new Map<string, Binding>([
    ['', { uri: '' }],
    ['xml', { uri: XML_NAMESPACE }],
  ]),
  weight: 0,
  documents: 0,
  tags: 0,
})

let spare: ReturnType<typeof newTable> | undefined

/** One document's use of a table of names. The result is the same whether the table is new or handed on. */
export class Names {
  readonly table: ReturnType<typeof newTable>
  readonly #document: number
  /** Tells how many characters of the document have been read. A DOM has none. */
  input: { readonly offset: number } | undefined
  #count = 0
  #previous: Spelling | undefined

  constructor(
    private readonly limits: ParseLimits,
    private readonly idAttributes: readonly string[],
    private readonly refuse: Refuse,
  ) {
    const key = idAttributes.length === 0 ? '' : JSON.stringify(idAttributes)
    this.table = spare?.key === key ? spare : newTable(key)
    spare = undefined
    this.#document = ++this.table.documents
  }

  /** Whether other documents may come to share what is added now, so that it must be frozen. */
  get #isShared(): boolean {
    return this.table.weight <= FEW_NAMES
  }

  /** Call it only when every element has ended, so that no binding of this document's is left. */
  handOn(): void {
    if (this.#isShared) spare = this.table
  }

  binding(prefix: string): Binding {
    const known = this.table.bindings.get(prefix)
    if (known) return known
    const binding = { uri: undefined }
    this.table.bindings.set(prefix, binding)
    return binding
  }

  spelling(name: string): Spelling {
    const previous = this.#previous
    let spelling = previous?.next
    if (spelling === undefined || spelling.name !== name) {
      spelling = this.table.spellings.get(name) ?? this.#addSpelling(this.#kept(name))
      if (previous) previous.next = spelling
    }
    this.#previous = spelling
    return spelling
  }

  /** The one copy of the namespace name that an attribute declares. */
  declared(spelling: Spelling, uri: string): string {
    const { namespaceNames } = this.table
    const entry = namespaceNames.get(uri) ?? { uri: this.#kept(uri), document: 0 }
    if (entry.document === 0) namespaceNames.set(entry.uri, entry)
    this.#countOnce(spelling, spelling.name)
    this.#countOnce(entry, uri)
    return entry.uri
  }

  resolve(spelling: Spelling, namespaceURI: string | undefined): ResolvedName {
    let { latest } = spelling
    if (latest === undefined || latest.qname.namespaceURI !== namespaceURI) {
      if (namespaceURI === undefined)
        return this.refuse(`The prefix of ${quote(spelling.name)} is not declared. Add an xmlns attribute for it.`)
      if (latest) spelling.others = (spelling.others ?? new Map()).set(latest.qname.namespaceURI, latest)
      latest = spelling.others?.get(namespaceURI) ?? this.#addName(spelling, namespaceURI)
      spelling.latest = latest
    }
    this.#countOnce(latest, spelling.name)
    return latest
  }

  /** A copy that does not keep the document's text in memory. */
  #kept(name: string): string {
    this.table.weight += weightOf(name)
    return this.#isShared ? interned(name) : detached(name)
  }

  #addSpelling(name: string): Spelling {
    if (!isQualifiedName(name))
      this.refuse(`The name ${quote(name)} is not a valid name in a document with namespaces.`)
    const colon = name.indexOf(':')
    const prefix = colon < 0 ? '' : this.#kept(name.slice(0, colon))
    const localName = colon < 0 ? name : this.#kept(name.slice(colon + 1))
    const declares = name === 'xmlns' ? '' : prefix === 'xmlns' ? localName : undefined
    const binding = this.binding(prefix)
    const spelling = {
      name,
      prefix,
      localName,
      binding,
      declares,
      document: 0,
      tag: 0,
      latest: undefined,
      others: undefined,
      next: undefined,
    }
    this.table.spellings.set(name, spelling)
    return spelling
  }

  #addName({ name, prefix, localName }: Spelling, namespaceURI: string): ResolvedName {
    this.table.weight++
    const qname = { name, prefix, localName, namespaceURI }
    const bareTag = this.#isShared
      ? Object.freeze({ qname: Object.freeze(qname), attributes: NONE, declarations: NONE })
      : undefined
    const isId =
      isIdByDefault(qname) ||
      this.idAttributes.some((id) => id === name || id === `{${namespaceURI}}${localName}` || id === `{*}${localName}`)
    return { qname, isId, bareTag, document: 0 }
  }

  #countOnce(entry: Counted, name: string): void {
    if (entry.document === this.#document) return
    entry.document = this.#document
    this.#count += weightOf(name)
    if (this.#count > this.limits.names)
      this.refuse(overLimit(this.limits, 'names', 'The document has too many different names'), 'ERR_LIMIT')
    if (this.#count > FREE_NAMES) this.#checkDensity()
  }

  #checkDensity(): void {
    const { input, limits } = this
    if (input && limits.names <= PARSE_LIMITS.names && this.#count > FREE_NAMES + input.offset / CHARACTERS_PER_NAME)
      this.refuse(
        'The document has too many different names for its length; ' +
          `raise limits.names above ${PARSE_LIMITS.names} if the document is genuine.`,
        'ERR_LIMIT',
      )
  }
}
