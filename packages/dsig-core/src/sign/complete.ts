// Core generation (XML Signature 1.1 section 3.1): a draft's digests, and then its SignatureValue.

import { digest } from '@xmlseal/digest'
import { runAsync } from '@xmlseal/digest/internal'
import {
  asPlainReference,
  BASE64,
  type PlainReference,
  type ProcessorOptions,
  ReferenceProcessor,
} from '@xmlseal/transforms'
import { type Element, isBytes, type StartTag, XmlError } from '@xmlseal/xml-nodeset'
import { waitForCaller } from '../errors.js'
import type { Policy, SigningMethods } from '../options/policy.js'
import { algorithmOf, type ReferenceSyntax, readReference, readSignature } from '../syntax/signature.js'
import { describeReference } from '../verify/digest-value.js'
import { canonicalSignedInfo } from '../verify/signature-value.js'
import { holdsBlank } from './blanks.js'
import type { Draft, DraftReference } from './draft.js'
import { idTaken } from './ids.js'
import { inSkeleton } from './skeleton.js'

/** The document that a signature goes into. Trees and streams each have their own. */
export interface Host {
  /** From the root element to the signature's parent. */
  readonly ancestors: readonly StartTag[]
  /** Spells a signature in the document's encoding and line ends. */
  spell(signature: string): string
  hasId(id: string): boolean
  /** The digest of what the signature cannot affect, or undefined if it has to be taken in the whole document. */
  digestOutside(reference: ReferenceSyntax, plain: PlainReference): Promise<Uint8Array | undefined>
  /** The Signature element in the whole document. Undefined where there is nothing but the signature. */
  readonly whole: ((signature: string) => Element) | undefined
  /** A DTD can add attributes to the signature's elements, so they can be read in the whole document only. */
  readonly hasDoctype: boolean
  /** Whether the document's content goes inside the signature. */
  readonly isEnveloped: boolean
}

export interface Signing {
  readonly policy: Policy
  readonly options: ProcessorOptions
}

export const circular = (reference: ReferenceSyntax): XmlError =>
  new XmlError(
    'ERR_INVALID_ARGUMENT',
    `${describeReference(reference)} holds the signature's own values, so it cannot be signed; add the enveloped transform`,
  )

/** A draft as it stands, read back as a verifier would read it. */
export class ReadBack {
  readonly processor: ReferenceProcessor
  readonly references = new Map<DraftReference, ReferenceSyntax>()
  readonly signedInfo: Element
  readonly methods: SigningMethods

  constructor(
    readonly element: Element,
    draft: Draft,
    { policy, options }: Signing,
  ) {
    const signature = readSignature(element, policy.limits)
    this.signedInfo = signature.signedInfo
    this.methods = policy.admitSigningMethods(signature)
    this.processor = new ReferenceProcessor(element.document, options)
    for (const [index, reference] of draft.references.entries())
      this.references.set(reference, signature.references[index])
    for (const [object, references] of draft.manifests.entries()) {
      const elements = references.length > 0 ? signature.objects[object].children[0].children : []
      for (const [index, reference] of references.entries())
        this.references.set(reference, readReference(elements[index], policy.limits))
    }
    for (const reference of this.references.values()) policy.admitReference(reference)
  }

  static alone(draft: Draft, signing: Signing): ReadBack {
    return new ReadBack(inSkeleton(draft.write(), [], signing.options), draft, signing)
  }

  hasId(id: string | undefined): boolean {
    return id !== undefined && this.element.document.getElementsById(id).some((found) => this.element.contains(found))
  }

  /** Undefined while the octets hold a value that is not known yet. */
  async digest(drafted: DraftReference): Promise<Uint8Array | undefined> {
    const reference = this.references.get(drafted) as ReferenceSyntax
    const { octets, coversTarget } = await this.processor.process(reference)
    if (octets.length === 0 && !coversTarget && !reference.transforms.map(algorithmOf).includes(BASE64))
      throw new XmlError('ERR_UNRESOLVED', `the transforms leave nothing of ${describeReference(reference)} to sign`)
    return holdsBlank(octets) ? undefined : digest(reference.digestMethod, octets)
  }
}

interface Round {
  /** The draft as it stood before. */
  readonly skeleton: ReadBack
  /** A reference that cannot be digested yet. */
  readonly waiting: ReferenceSyntax | undefined
}

/** Digests what can be digested now. */
async function digestRound(draft: Draft, host: Host, signing: Signing): Promise<Round> {
  const signature = host.spell(draft.write())
  const skeleton = new ReadBack(inSkeleton(signature, host.ancestors, signing.options), draft, signing)
  let whole: ReadBack | undefined
  const inWhole = (): ReadBack => {
    whole ??= host.whole ? new ReadBack(host.whole(signature), draft, signing) : skeleton
    return whole
  }

  let waiting: ReferenceSyntax | undefined
  for (const [drafted, reference] of skeleton.references) {
    if (drafted.value) continue
    const plain = asPlainReference(reference)
    const id = plain?.subtree?.id
    const isInside = skeleton.hasId(id)
    if (isInside && host.hasId(id as string)) throw idTaken(id as string)
    if (plain && !isInside) drafted.value = await host.digestOutside(reference, plain)
    const skeletonServes = isInside && !host.hasDoctype && !host.isEnveloped
    drafted.value ??= await (skeletonServes ? skeleton : inWhole()).digest(drafted)
    if (!drafted.value) waiting ??= reference
  }
  return { skeleton, waiting }
}

/** A reference to a Manifest can be digested only after that Manifest's own references. Returns the last skeleton. */
async function digestAll(draft: Draft, host: Host, signing: Signing): Promise<ReadBack> {
  for (let known = 0; ; ) {
    const { skeleton, waiting } = await digestRound(draft, host, signing)
    if (!waiting) return skeleton
    const before = known
    known = [...skeleton.references.keys()].filter(({ value }) => value).length
    if (known === before) throw circular(waiting)
  }
}

const encoder = /* @__PURE__ */ new TextEncoder()
const decoder = /* @__PURE__ */ new TextDecoder()

/** Returns the finished Signature, spelled for its host. */
export async function complete(draft: Draft, host: Host, signing: Signing): Promise<string> {
  const { key, method } = draft.signingKey
  signing.policy.admitKey(key)
  for (const id of draft.ids) if (host.hasId(id)) throw idTaken(id)

  const skeleton = await digestAll(draft, host, signing)
  const { signedInfo, methods, processor } =
    host.hasDoctype && host.whole ? new ReadBack(host.whole(host.spell(draft.write())), draft, signing) : skeleton
  const canonical = decoder.decode(canonicalSignedInfo(signedInfo, methods.canonicalization, processor))
  const octets = encoder.encode(draft.fill(canonical))
  const value = await runAsync(
    waitForCaller(method.uri, 'ERR_SIGNER', method, method.sign, key, octets, methods.parameters),
  )
  if (!isBytes(value)) throw new XmlError('ERR_SIGNER', `the sign function of ${method.uri} must give a Uint8Array`)
  return host.spell(draft.write(value))
}
