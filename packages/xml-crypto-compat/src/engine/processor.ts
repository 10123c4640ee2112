// The engine's reference processor, set up from a SignedXml's tables, and references in the form that it takes.
import { C14N, C14N_WITH_COMMENTS, EXCLUSIVE_C14N, findCanonicalizationMethod } from '@xmlseal/c14n'
import { algorithmOf, type ReferenceSyntax } from '@xmlseal/dsig-core/internal'
import {
  type Canonicalization,
  type Data,
  DSIG_NAMESPACE,
  ENVELOPED_SIGNATURE,
  type ProcessorOptions,
  ReferenceProcessor,
  type Transform,
} from '@xmlseal/transforms'
import {
  type NodeSet,
  parse,
  type Document as TreeDocument,
  type Element as TreeElement,
  writeElement,
} from '@xmlseal/xml-nodeset'
import { isCustomTransform, requireHash, type Tables, transformClass } from '../algorithms/tables.js'
import { asTransformInput, DEFAULT_NAMESPACES } from '../algorithms/transform-dom.js'
import { canonicalText } from '../dom/canonical-text.js'
import { domOf, domOfNodeSet } from '../dom/from-tree.js'
import { inheritedNamespaces, inheritedXmlAttributes, isElement } from '../dom/nodes.js'
import { fail } from '../errors.js'

export const isExclusive = (uri: string): boolean => findCanonicalizationMethod(uri)?.family === 'exclusive'

function prefixListOf(method: TreeElement): string[] {
  const parameter = method.children.find(({ localName }) => localName === 'InclusiveNamespaces')
  return parameter?.getAttribute('PrefixList')?.match(/[^ \t\r\n]+/g) ?? []
}

/** A `Transform` element that stands in no signature. */
export function transformElement(uri: string, prefixes: readonly string[] = []): TreeElement {
  const parameter =
    prefixes.length > 0 && isExclusive(uri)
      ? writeElement('InclusiveNamespaces', { xmlns: EXCLUSIVE_C14N, PrefixList: prefixes.join(' ') })
      : undefined
  return parse(writeElement('Transform', { xmlns: DSIG_NAMESPACE, Algorithm: uri }, [parameter]).xml).documentElement
}

/** Runs a caller's class on a DOM copy. A node that it returns comes back as canonical text, in the form `ofNode`. */
function runCustom(
  tables: Tables,
  method: TreeElement,
  input: NodeSet,
  signature: TreeElement | undefined,
  ofNode: string,
): { octets: Uint8Array; isNode: boolean } {
  const node = asTransformInput(domOfNodeSet(input))
  const options = {
    ancestorNamespaces: isElement(node) ? inheritedNamespaces(node) : [],
    ancestorXmlAttributes: isElement(node) ? inheritedXmlAttributes(node) : [],
    defaultNsForPrefix: { ...DEFAULT_NAMESPACES },
    signatureNode: signature && domOf(signature),
    inclusiveNamespacesPrefixList: prefixListOf(method),
  }
  const uri = algorithmOf(method)
  const output = new (transformClass(tables, uri))().process(node, options)
  const isNode = typeof output !== 'string'
  const text = isNode ? canonicalText(output, ofNode, options) : output
  // A signature over nothing would hold for every document.
  if (text === '') fail('ERR_TRANSFORM', `The algorithm '${uri}' gave no output.`)
  return { octets: Buffer.from(text), isNode }
}

function customTransform(tables: Tables, uri: string): Transform {
  return {
    uri,
    apply(input, { element, signature, toNodeSet }): Data {
      const { octets, isNode } = runCustom(tables, element, toNodeSet(input), signature, C14N_WITH_COMMENTS)
      return isNode ? toNodeSet(octets) : octets
    },
  }
}

export class Processor extends ReferenceProcessor {
  /** Each id is looked up once, since no key has been checked yet and many elements may share it. */
  private readonly ownIds = new Map<string, boolean>()

  constructor(
    document: TreeDocument,
    private readonly tables: Tables,
    options: ProcessorOptions,
  ) {
    const { CanonicalizationAlgorithms: table } = tables
    const custom = Object.keys(table).filter((uri) => table[uri] && isCustomTransform(tables, uri))
    super(document, { ...options, transforms: custom.map((uri) => customTransform(tables, uri)) })
  }

  /** The engine calls this for `SignedInfo` alone. In xml-crypto a caller's class may canonicalize that too. */
  override canonicalize(signedInfo: NodeSet, canonicalization: Canonicalization): Uint8Array {
    const [method] = signedInfo.root.children
    if (!isCustomTransform(this.tables, algorithmOf(method))) return super.canonicalize(signedInfo, canonicalization)
    return runCustom(this.tables, method, signedInfo, signedInfo.root.parent as TreeElement, C14N).octets
  }

  /** The `CanonicalizationMethod` for the engine to read. It knows no custom one, so it is shown a stand-in. */
  readableMethod(method: TreeElement): TreeElement {
    return isCustomTransform(this.tables, algorithmOf(method)) ? transformElement(C14N) : method
  }

  /** Refuses a reference whose algorithms the tables lack, and says to the engine what xml-crypto means by it. */
  translate(reference: ReferenceSyntax, implicitTransforms: readonly string[] = []): ReferenceSyntax {
    const prefixes = reference.transforms.flatMap(prefixListOf)
    const transforms = [...reference.transforms, ...implicitTransforms.map((uri) => transformElement(uri, prefixes))]
    const uris = transforms.map(algorithmOf)
    for (const uri of uris) transformClass(this.tables, uri)
    requireHash(this.tables, reference.digestMethod)
    // The canonicalization that turns a last node-set into octets can be banned or replaced like a listed one.
    if ((uris.at(-1) ?? ENVELOPED_SIGNATURE) === ENVELOPED_SIGNATURE && isCustomTransform(this.tables, C14N))
      transforms.push(transformElement(C14N))

    const id = idOf(reference)
    const translated = { ...reference, transforms, uri: id === undefined ? '' : fragmentFor(id) }
    if (!uris.includes(ENVELOPED_SIGNATURE) || isCustomTransform(this.tables, ENVELOPED_SIGNATURE)) return translated
    // xml-crypto looks for the signature below the target only. The engine would leave nothing of a part of it.
    if (id !== undefined && this.isInOwnSignature(reference, id))
      return { ...translated, transforms: transforms.filter((step) => algorithmOf(step) !== ENVELOPED_SIGNATURE) }
    // xml-crypto also finds the signature in the output of an earlier transform, by its value. The engine removes only
    // the element itself, so it has to do that first.
    if (uris[0] !== ENVELOPED_SIGNATURE) transforms.unshift(transformElement(ENVELOPED_SIGNATURE))
    return translated
  }

  private isInOwnSignature({ element }: ReferenceSyntax, id: string): boolean {
    const signature = element.parent?.parent as TreeElement
    const isOwn = this.ownIds.get(id) ?? element.document.getElementsById(id).some((one) => signature.contains(one))
    this.ownIds.set(id, isOwn)
    return isOwn
  }
}

/** The engine decodes percent signs in a fragment, and xml-crypto does not. */
const fragmentFor = (id: string): string => `#${encodeURIComponent(id)}`

/** The engine takes a fragment with a parenthesis for an XPointer, which xml-crypto does not have. */
export const isXPointer = (id: string): boolean => id.includes('(')

/** For xml-crypto each URI names an id, with or without "#", and one that is empty or absent names the document. */
export function idOf({ element }: ReferenceSyntax): string | undefined {
  const uri = element.getAttribute('URI')
  return uri ? uri.replace(/^#/, '') : undefined
}
