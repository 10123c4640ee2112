// Filling the empty elements of a template's KeyInfo. The line breaks are those that xmlsec1 writes, because KeyInfo
// may be signed, and then both programs give the same signature only if they write the same text.
import { SHA256 } from '@xmlseal/digest'
import type { Steps } from '@xmlseal/digest/internal'
import type { KeyInfoContent } from '@xmlseal/keyinfo'
import { writeKeyInfoSteps } from '@xmlseal/keyinfo/internal'
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import { type Edit, type Element, type Markup, parse, trimSpace, writeElement } from '@xmlseal/xml-nodeset'
import { isDsig } from '../../syntax/identifiers.js'
import { childrenNamed, withDescendants } from '../generate/unfinished.js'
import type { TemplateKeyInfo } from '../options.js'
import { insertAt } from '../place/placement.js'
import { insertInto, spanOf } from '../place/source.js'
import type { Signer } from '../signing-key.js'
import { isEmpty } from './find-unsigned.js'

const DSIG11 = 'http://www.w3.org/2009/xmldsig11#'

/** The values that xmlsec1 writes on lines of their own, and those that it only ends with a line break. */
const ON_OWN_LINES = /^(Modulus|Exponent|[PQGY])$/
const ENDING_A_LINE = /^X509(Certificate|SKI)$/

const hasEmptyPart = (element: Element): boolean => withDescendants(element).some(isEmpty)

/** A "model" below is the element as `sign` would write it. Its values are copied into the template. */
class KeyInfoFiller {
  readonly edits: Edit[] = []
  private readonly lineBreak: string

  constructor(
    private readonly signer: Signer,
    private readonly choices: TemplateKeyInfo,
    private readonly base64LineLength: number,
    private readonly spell: (xml: string) => string,
  ) {
    this.lineBreak = base64LineLength === Infinity ? '' : '\n'
  }

  *fill(keyInfo: Element): Steps<void> {
    const { publicKey, certificates } = this.signer
    const keyNames = [this.choices.keyName ?? []].flat()
    for (const child of keyInfo.children) {
      if (isDsig(child, 'KeyName') && isEmpty(child) && keyNames.length > 0)
        this.copy(yield* this.model({ keyName: keyNames.splice(0, 1) }), child)
      else if (isDsig(child, 'KeyValue') && publicKey && hasEmptyPart(child))
        this.copy(yield* this.model({ keyValue: true }), child)
      else if (child.namespaceURI === DSIG11 && child.localName === 'DEREncodedKeyValue' && publicKey)
        this.copy(yield* this.model({ derEncodedKeyValue: true }), child)
      else if (isDsig(child, 'X509Data') && certificates.length > 0) yield* this.fillX509Data(child)
    }
  }

  private *fillX509Data(data: Element): Steps<void> {
    const { certificates: which = true } = this.choices
    const certificates = which ? (yield* this.model({ certificates: which })).children : []
    const { lineBreak } = this
    if (isEmpty(data) && certificates.length > 0) {
      const tags = certificates.map((model) => this.tag(model, data).xml + lineBreak).join('')
      this.edits.push(...insertInto(data, 'last')(this.spell(data.firstChild ? tags : lineBreak + tags)))
    }

    // The certificates for which the template has no element follow the last one that it has.
    const slots = childrenNamed(data, 'X509Certificate').filter(isEmpty).slice(0, certificates.length)
    for (const [index, slot] of slots.entries()) this.copy(certificates[index], slot)
    const rest = slots.length > 0 ? certificates.slice(slots.length) : []
    const restTags = rest.map((model) => lineBreak + this.tag(model, data).xml).join('')
    if (restTags) this.edits.push(...insertAt(spanOf(slots[slots.length - 1]).end)(this.spell(restTags)))

    // These name the signer's certificate and no other (XML Signature 1.1 section 4.5.4).
    for (const child of data.children) {
      const hint = hasEmptyPart(child) && hintFor(child)
      if (hint) this.copy((yield* this.model({ ...hint, names: this.choices.names })).children[0], child)
    }
  }

  /** The one child of a KeyInfo that says `content`. */
  private *model(content: KeyInfoContent): Steps<Element> {
    const { publicKey, certificates } = this.signer
    const writing = { publicKey, certificates, base64LineLength: this.base64LineLength }
    const keyInfo = yield* writeKeyInfoSteps({ certificates: false, ...content }, writing)
    const { xml } = writeElement('model', { 'xmlns:ds': DSIG_NAMESPACE }, [keyInfo])
    return parse(xml).documentElement.children[0].children[0]
  }

  /** Fills an element that is empty, or else those of its children that are. */
  private copy(model: Element, element: Element): void {
    const content = isEmpty(element) ? this.content(model, element).xml : ''
    if (content) this.edits.push(...insertInto(element, 'instead')(this.spell(content)))
    for (const part of model.children)
      for (const child of element.children)
        if (child.localName === part.localName && child.namespaceURI === part.namespaceURI) this.copy(part, child)
  }

  /** The content of `model`, written to stand inside the template's element `parent`. */
  private content(model: Element, parent: Element): Markup {
    const { lineBreak } = this
    const { localName, children, textContent } = model
    if (children.length > 0)
      return { xml: lineBreak + children.map((child) => this.tag(child, parent).xml + lineBreak).join('') }
    const before = ON_OWN_LINES.test(localName) ? lineBreak : ''
    const after = before || ENDING_A_LINE.test(localName) ? lineBreak : ''
    const { xml } = writeElement('a', {}, [before + textContent + after])
    return { xml: textContent && xml.slice('<a>'.length, -'</a>'.length) }
  }

  /** An element in the namespace of `parent` takes its prefix. Any other keeps the model's, with its declaration. */
  private tag(model: Element, parent: Element): Markup {
    const { attributes, declarations } = model.startTag
    const written = Object.fromEntries(attributes.map(({ qname, value }) => [qname.name, value]))
    for (const { prefix, uri } of declarations) written[`xmlns:${prefix}`] = uri
    const { prefix } = model.namespaceURI === parent.namespaceURI ? parent : model
    const name = prefix ? `${prefix}:${model.localName}` : model.localName
    return writeElement(name, written, [this.content(model, parent)])
  }
}

/** What to ask of `writeKeyInfo` for a child of X509Data that points to the certificate. */
function hintFor(element: Element): KeyInfoContent | undefined {
  if (isDsig(element, 'X509SubjectName')) return { subjectName: true }
  if (isDsig(element, 'X509IssuerSerial')) return { issuerSerial: true }
  if (isDsig(element, 'X509SKI')) return { ski: true }
  if (element.namespaceURI !== DSIG11 || element.localName !== 'X509Digest') return undefined
  return { digest: trimSpace(element.getAttribute('Algorithm') ?? '') || SHA256 }
}

/** The edits that fill a KeyInfo. An element for which the signer has no value stays empty, as xmlsec1 leaves it. */
export function* keyInfoEdits(
  keyInfo: Element,
  ...settings: ConstructorParameters<typeof KeyInfoFiller>
): Steps<Edit[]> {
  const filler = new KeyInfoFiller(...settings)
  yield* filler.fill(keyInfo)
  return filler.edits
}
