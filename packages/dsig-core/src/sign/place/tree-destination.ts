// A parsed document as the destination of a signature.
import { digestSteps } from '@xmlseal/digest/internal'
import { DSIG_NAMESPACE, type ProcessorOptions, ReferenceProcessor } from '@xmlseal/transforms'
import { processSteps } from '@xmlseal/transforms/internal'
import { type Document, type Element, parse, type StartTag, spliceText, writeElement } from '@xmlseal/xml-nodeset'
import { invalid } from '../../options/shape.js'
import { DS_SIGNATURE, isSignature } from '../../syntax/identifiers.js'
import type { ReferenceSyntax } from '../../syntax/signature.js'
import { randomDigits } from '../compose/ids.js'
import { signsItself } from '../generate/generate.js'
import type { Destination } from '../generate/template.js'
import type { Placement, SignOptions } from '../options.js'
import { type Insertion, insertAt, noSuchChild, readPlacement, spelling } from './placement.js'
import { endOfAttributes, insertInto, sourceOf, spanOf } from './source.js'

export interface TreeDestination extends Destination {
  readonly insert: Insertion
}

/** In a template, this text stands for the root element that an enveloping signature wraps. */
export const ROOT_ELEMENT = `root-${randomDigits()}`

/** Whether an element is a signature, under the standard name or the caller's. */
export const isAnySignature = (element: StartTag['qname'], { signatureElement }: ProcessorOptions): boolean =>
  isSignature(element) || isSignature(element, signatureElement)

function destinationIn(parent: Document | Element, insert: Insertion, options: ProcessorOptions): TreeDestination {
  const { document } = parent
  const { text, encoding, hasDoctype } = sourceOf(document)
  const ancestors: StartTag[] = []
  for (let node: Element['parent'] = parent; node?.type === 'element'; node = node.parent) ancestors.push(node.startTag)
  return {
    insert,
    hasDoctype,
    ancestors: ancestors.reverse(),
    spell: spelling(text, encoding),
    hasId: (id) => document.getElementsById(id).length > 0,
    parseWith(signature) {
      const edits = insert(signature)
      const { name, namespace } = options.signatureElement ?? DS_SIGNATURE
      const signatures = parse(spliceText(text, edits), options).getElementsByTagNameNS(namespace, name)
      const found = signatures.find(({ span }) => span && span.start >= edits[0].start)
      if (found) return found
      throw invalid("The document's DTD moves the signature's element into another namespace.")
    },
  }
}

/**
 * The enveloped transform takes out all that signing changes, so the document can be digested as it was parsed.
 * `holder` is the signature or its parent, and `inDocument` gives a reference in the form that applies to that document.
 */
function digestingAsParsed(
  holder: Element,
  options: ProcessorOptions,
  inDocument: (reference: ReferenceSyntax, number: number) => ReferenceSyntax,
  isChangedAnyway: boolean,
): Destination['digestOutside'] {
  const processor = new ReferenceProcessor(holder.document, options)
  return function* (reference, { subtree, enveloped }, number) {
    if (!subtree) return undefined
    const { octets, target } = yield* processSteps(processor, inDocument(reference, number))
    if (target?.contains(holder) && !enveloped) throw signsItself(reference)
    return target?.contains(holder) && isChangedAnyway ? undefined : yield* digestSteps(reference.digestMethod, octets)
  }
}

function insertionIn(parent: Element, placement: Placement | undefined): Insertion {
  const { child, atEnd } = readPlacement(placement)
  if (child === undefined) return insertInto(parent, atEnd ? 'last' : 'first')
  const sibling = parent.children.find(({ localName }) => localName === child)
  if (!sibling) throw noSuchChild(parent.path, child)
  return insertAt(atEnd ? spanOf(sibling).end : spanOf(sibling).start)
}

/** The schema lets a signature hold another only in an `Object`. */
function insertionInSignature(signature: Element, { placement = 'last', prefix = 'ds' }: SignOptions): Insertion {
  if (placement !== 'last') throw invalid("Inside another Signature, the only placement is 'last'.")
  const insert = insertInto(signature, 'last')
  // A renamed signature's prefix is another namespace's. The new signature declares its own prefix in the same way.
  const isRenamed = signature.namespaceURI !== DSIG_NAMESPACE
  const used = isRenamed ? prefix : signature.prefix
  const declaration = isRenamed ? { [used ? `xmlns:${used}` : 'xmlns']: DSIG_NAMESPACE } : {}
  return (xml) => insert(writeElement(used ? `${used}:Object` : 'Object', declaration, [{ xml }]).xml)
}

export function envelopedDestination(parent: Element, given: SignOptions, options: ProcessorOptions): TreeDestination {
  const isInSignature = isAnySignature(parent, options)
  const insert = isInSignature ? insertionInSignature(parent, given) : insertionIn(parent, given.placement)
  // The enveloped transform would leave the new Object in.
  const digestOutside = digestingAsParsed(parent, options, (reference) => reference, isInSignature)
  return { ...destinationIn(parent, insert, options), digestOutside }
}

export function envelopingDestination(
  document: Document,
  given: SignOptions,
  options: ProcessorOptions,
): TreeDestination {
  const root = document.documentElement
  const { start, end } = spanOf(root)
  const setsDefault = given.prefix === '' || (given.signatureElement?.namespace ?? DSIG_NAMESPACE) !== DSIG_NAMESPACE
  const wouldInherit = setsDefault && !root.startTag.declarations.some(({ prefix }) => prefix === '')
  const undeclaring = wouldInherit ? insertAt(endOfAttributes(root))(' xmlns=""') : []
  const insert: Insertion = (signature) => {
    const [before, after] = signature.split(ROOT_ELEMENT)
    return [...insertAt(start)(before), ...undeclaring, ...insertAt(end)(after)]
  }
  return { ...destinationIn(document, insert, options), isEnveloped: true }
}

/** For a template that stands in its document already. `references` are in the order of their placeholders. */
export function templateDestination(
  signature: Element,
  references: readonly ReferenceSyntax[],
  options: ProcessorOptions,
): Destination {
  const { document, parent = document } = signature
  const { start, end } = spanOf(signature)
  return {
    ...destinationIn(parent, insertAt(start, end), options),
    hasId: (id) => document.getElementsById(id).some((element) => !signature.contains(element)),
    // A signature that is the root may leave nothing to digest, which the general way reports.
    digestOutside: digestingAsParsed(signature, options, (_, number) => references[number - 1], parent === document),
  }
}
