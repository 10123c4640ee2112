// A document with one XAdES signature chosen, to which unsigned properties are added by splicing text into its source.
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import {
  type Document,
  decode,
  type Edit,
  type Element,
  escapeForEncoding,
  isBytes,
  type Markup,
  parse,
  spliceBytes,
  spliceText,
  writeElement,
  XmlError,
} from '@xmlseal/xml-nodeset'
import { invalid } from '../errors.js'
import { copy, type DocumentOptions, processorOptions } from '../options/read.js'
import { XADES_132, XADES_141, xadesChild } from '../syntax/names.js'
import { requireParts, type SignatureParts, signaturesIn } from '../syntax/signature-parts.js'

export type Xml = string | Uint8Array

const PREFIXES: Readonly<Record<string, string>> = {
  [DSIG_NAMESPACE]: 'ds',
  [XADES_132]: 'xades',
  [XADES_141]: 'xades141',
}

function spanOf(element: Element): NonNullable<Element['span']> {
  if (element.span) return element.span
  throw new XmlError('ERR_UNSUPPORTED', 'The signature comes from an entity, so nothing can be added to it.')
}

function insertion(parent: Element, place: 'contentStart' | 'contentEnd', { xml }: Markup): Edit {
  const span = spanOf(parent)
  const isSelfClosed = span.contentStart === span.end
  if (isSelfClosed) return { start: span.end - 2, end: span.end, xml: `>${xml}</${parent.name}>` }
  return { start: span[place], end: span[place], xml }
}

export class SignedDocument {
  readonly document: Document
  readonly parts: SignatureParts
  /** The signature's place among all the document's signatures. */
  readonly index: number
  /** The innermost of `QualifyingProperties`, `UnsignedProperties` and `UnsignedSignatureProperties` that exists. */
  private readonly container: Element

  private constructor(
    readonly xml: Xml,
    readonly options: DocumentOptions,
    choose: (signatures: Element[]) => Element,
  ) {
    this.document = parse(xml, processorOptions(options))
    const signatures = signaturesIn(this.document, options.signatureElement)
    this.parts = requireParts(choose(signatures))
    this.index = signatures.indexOf(this.parts.signature)
    const unsigned = xadesChild(this.parts.qualifyingProperties, 'UnsignedProperties')
    this.container = xadesChild(unsigned, 'UnsignedSignatureProperties') ?? unsigned ?? this.parts.qualifyingProperties
  }

  static open(xml: unknown, options: DocumentOptions, choose: (signatures: Element[]) => Element): SignedDocument {
    if (typeof xml !== 'string' && !isBytes(xml)) throw invalid('The signed document must be a string or a Uint8Array.')
    return new SignedDocument(copy(xml), options, choose)
  }

  /** The version of XAdES that the signature's own properties use. */
  get namespace(): string {
    return this.container.namespaceURI
  }

  /** Writes an element for the unsigned properties. It uses the document's prefix, or else declares one that is free. */
  element(
    namespace: string,
    localName: string,
    attributes: Record<string, string | undefined>,
    content?: readonly (string | Markup | undefined)[],
  ): Markup {
    const { namespaces } = this.container
    const bound =
      namespace === this.namespace ? this.container.prefix : [...namespaces].find(([, uri]) => uri === namespace)?.[0]
    if (bound !== undefined) return writeElement(bound ? `${bound}:${localName}` : localName, attributes, content)
    let prefix = PREFIXES[namespace]
    while (namespaces.has(prefix)) prefix += '_'
    return writeElement(`${prefix}:${localName}`, { [`xmlns:${prefix}`]: namespace, ...attributes }, content)
  }

  private edited(edit: Edit): SignedDocument {
    const same = (signatures: Element[]): Element => signatures[this.index]
    if (typeof this.xml === 'string') return new SignedDocument(spliceText(this.xml, [edit]), this.options, same)
    const source = { bytes: this.xml, ...decode(this.xml) }
    const bytes = spliceBytes(source, [{ ...edit, xml: escapeForEncoding(edit.xml, source.encoding) }])
    return new SignedDocument(bytes, this.options, same)
  }

  /** The document with these unsigned signature properties after the others. */
  withProperties(properties: readonly Markup[]): SignedDocument {
    const { container, namespace } = this
    const added = { xml: properties.map(({ xml }) => xml).join('') }
    if (container.localName === 'UnsignedSignatureProperties')
      return this.edited(insertion(container, 'contentEnd', added))
    const list = this.element(namespace, 'UnsignedSignatureProperties', {}, [added])
    // The schema puts them before the UnsignedDataObjectProperties.
    if (container.localName === 'UnsignedProperties') return this.edited(insertion(container, 'contentStart', list))
    return this.edited(insertion(container, 'contentEnd', this.element(namespace, 'UnsignedProperties', {}, [list])))
  }

  /** The document with an `Id` on the `SignatureValue`, which has none. */
  withValueId(id: string): SignedDocument {
    const endOfTag = spanOf(this.parts.signatureValue).contentStart - 1
    return this.edited({ start: endOfTag, end: endOfTag, xml: ` Id="${id}"` })
  }
}
