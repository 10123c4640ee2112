// A parsed document, as the place that a signature goes into.
import { digest } from '@xmlseal/digest'
import { DSIG_NAMESPACE, type ProcessorOptions, ReferenceProcessor } from '@xmlseal/transforms'
import { type Document, type Edit, type Element, parse, type StartTag, spliceText } from '@xmlseal/xml-nodeset'
import { invalid } from '../options/shape.js'
import { isDsig } from '../syntax/identifiers.js'
import { circular, type Host } from './complete.js'
import { randomDigits } from './ids.js'
import type { Placement } from './options.js'
import { noSuchChild, readPlacement, type Site, siteAt, siteInEmptyTag, spelling } from './placement.js'
import { spanOf } from './select-element.js'

export type Source = NonNullable<Document['source']>

export interface TreeHost extends Host {
  readonly site: Site
}

/** In a draft, this text stands for the root element that an enveloping signature wraps. */
export const ROOT_ELEMENT = `root-${randomDigits()}`

function hostOf(
  document: Document,
  site: Site,
  options: ProcessorOptions,
  { ancestors, isEnveloped, digestOutside }: Pick<Host, 'ancestors' | 'isEnveloped' | 'digestOutside'>,
): TreeHost {
  const { text, encoding, hasDoctype } = document.source as Source
  function whole(signature: string): Element {
    const edits = site(signature)
    const signatures = parse(spliceText(text, edits), options).getElementsByTagNameNS(DSIG_NAMESPACE, 'Signature')
    return signatures.find(({ span }) => span && span.start >= edits[0].start) as Element
  }
  const hasId = (id: string): boolean => document.getElementsById(id).length > 0
  return { site, whole, hasId, hasDoctype, spell: spelling(text, encoding), ancestors, isEnveloped, digestOutside }
}

function siteIn(parent: Element, placement: Placement | undefined): Site {
  const { child, atEnd } = readPlacement(placement)
  if (child !== undefined) {
    const sibling = parent.children.find(({ localName }) => localName === child)
    if (!sibling) throw noSuchChild(parent.path, child)
    return siteAt(atEnd ? spanOf(sibling).end : spanOf(sibling).start)
  }
  const { contentStart, contentEnd, end } = spanOf(parent)
  if (contentStart === end) return siteInEmptyTag(parent.name, end, parent.document.source?.encoding)
  return siteAt(atEnd ? contentEnd : contentStart)
}

/** The schema lets a Signature hold another in an Object only. */
function siteInSignature(signature: Element, placement: Placement = 'last'): Site {
  if (placement !== 'last') throw invalid("in another Signature, the only placement is 'last'")
  const site = siteIn(signature, placement)
  const name = signature.prefix === '' ? 'Object' : `${signature.prefix}:Object`
  return (xml) => site(`<${name}>${xml}</${name}>`)
}

export function envelopedHost(parent: Element, placement: Placement | undefined, options: ProcessorOptions): TreeHost {
  const { document } = parent
  const ancestors: StartTag[] = []
  for (let node: Element['parent'] = parent; node?.type === 'element'; node = node.parent) ancestors.push(node.startTag)
  const processor = new ReferenceProcessor(document, options)
  const isWrapped = isDsig(parent, 'Signature')
  return hostOf(document, (isWrapped ? siteInSignature : siteIn)(parent, placement), options, {
    ancestors: ancestors.reverse(),
    isEnveloped: false,
    // The enveloped transform takes out just what signing puts in, so the document can be digested as it is.
    async digestOutside(reference, { enveloped }) {
      const { octets, target } = await processor.process(reference)
      if (target?.contains(parent) && !enveloped) throw circular(reference)
      // It leaves a new Object in, though.
      return isWrapped && target?.contains(parent) ? undefined : digest(reference.digestMethod, octets)
    },
  })
}

export function envelopingHost(document: Document, prefix: string | undefined, options: ProcessorOptions): TreeHost {
  const root = document.documentElement
  const { start, contentStart, end } = spanOf(root)
  const tagEnd = contentStart - (contentStart === end ? '/>' : '>').length
  const wouldInherit = prefix === '' && !root.startTag.declarations.some((declared) => declared.prefix === '')
  const undeclaring: Edit[] = wouldInherit ? siteAt(tagEnd)(' xmlns=""') : []
  const site: Site = (signature) => {
    const [before, after] = signature.split(ROOT_ELEMENT)
    return [...siteAt(start)(before), ...undeclaring, ...siteAt(end)(after)]
  }
  return hostOf(document, site, options, { ancestors: [], isEnveloped: true, digestOutside: async () => undefined })
}
