// Core generation (XML Signature 1.1 section 3.1), which every way of signing goes through. A template gets its digests
// and becomes a draft, and a draft gets its SignatureValue.
import type { Steps } from '@xmlseal/digest/internal'
import { wrapBase64 } from '@xmlseal/keyinfo/internal'
import type { PrivateKey, SecretKey } from '@xmlseal/keys'
import { asPlainReference } from '@xmlseal/transforms'
import { encodeBase64, isBytes, XmlError } from '@xmlseal/xml-nodeset'
import { waitForCaller } from '../../errors.js'
import type { SigningMethods } from '../../options/policy.js'
import { invalid } from '../../options/shape.js'
import type { ReferenceSyntax } from '../../syntax/signature.js'
import { describeReference } from '../../verify/digest-value.js'
import { idTaken } from '../compose/ids.js'
import type { SigningContext } from '../context.js'
import { countPlaceholders, fillPlaceholders, SIGNATURE_VALUE } from './placeholders.js'
import { inSkeleton } from './skeleton.js'
import type { Destination, Template } from './template.js'
import { UnfinishedSignature } from './unfinished.js'

/** Each round reads the signature again, and a template may come from someone else. Real ones need one or two. */
const MOST_ROUNDS = 32

/** A signature that has all its digests, and lacks only its value. */
export interface Draft {
  /** The canonical `SignedInfo`, which is what the key signs. */
  readonly signedInfo: Uint8Array
  readonly methods: SigningMethods
  /** Writes the digests and the value into the template, or into any piece of it. */
  fill(xml: string, value: Uint8Array): string
}

export const signsItself = (reference: ReferenceSyntax): XmlError =>
  invalid(
    `The signature cannot cover ${describeReference(reference)}, which holds the signature's own values. Add the enveloped transform to that reference.`,
  )

/** Computes the digests that do not depend on a missing one, and returns the signature as it was read for that. */
function* digestRound(
  xml: string,
  digests: Map<number, Uint8Array>,
  destination: Destination,
  context: SigningContext,
): Steps<UnfinishedSignature> {
  const { ancestors, hasDoctype, isEnveloped, digestOutside, parseWith } = destination
  const read = (): UnfinishedSignature => new UnfinishedSignature(inSkeleton(xml, ancestors, context.options), context)
  let whole: UnfinishedSignature | undefined
  const inWholeDocument = (): UnfinishedSignature | undefined => {
    whole ??= parseWith && new UnfinishedSignature(parseWith(xml), context)
    return whole
  }

  const signature = (hasDoctype && inWholeDocument()) || read()
  for (const [number, reference] of signature.missing) {
    if (digests.has(number)) continue
    const plain = hasDoctype ? undefined : asPlainReference(reference, context.options)
    const id = plain?.subtree?.id
    const isInside = signature.hasId(id)
    if (isInside && destination.hasId(id as string)) throw idTaken(id as string)
    const outside = plain && !isInside && digestOutside ? yield* digestOutside(reference, plain, number) : undefined
    const needsDocument = !plain || (plain.subtree && (!isInside || isEnveloped))
    const digest = outside ?? (yield* ((needsDocument && inWholeDocument()) || signature).digest(number))
    if (digest) digests.set(number, digest)
  }
  return signature
}

/** Reference generation (section 3.1.1). A reference to a Manifest has to wait for a round after that Manifest's own. */
export function* digestTemplate(template: Template, destination: Destination, context: SigningContext): Steps<Draft> {
  if (countPlaceholders(template.xml) > template.digestCount + 1)
    throw invalid('The content of the signature holds a placeholder that was copied from an unfinished signature.')
  const digests = new Map(template.givenDigests)
  const fill = (xml: string, value?: Uint8Array, spell = destination.spell): string =>
    fillPlaceholders(xml, (number) => {
      const bytes = number === SIGNATURE_VALUE ? value : digests.get(number)
      return bytes && spell(wrapBase64(encodeBase64(bytes), template.base64LineLength))
    })

  // The first round sees every reference, so that the policy also judges those whose digests were given.
  for (let round = 1, xml = template.xml; round <= MOST_ROUNDS; round++, xml = fill(xml)) {
    const known = digests.size
    const signature = yield* digestRound(xml, digests, destination, context)
    const waiting = [...signature.missing].find(([number]) => !digests.has(number))
    if (waiting && digests.size === known && round > 1) throw signsItself(waiting[1])
    if (waiting) continue
    // The last digests go straight into the canonical form, where a line always ends with a line feed.
    const canonical = fill(new TextDecoder().decode(signature.canonicalSignedInfo()), undefined, String)
    return { signedInfo: new TextEncoder().encode(canonical), methods: signature.methods, fill }
  }
  throw new XmlError('ERR_LIMIT', `The signature has a chain of ${MOST_ROUNDS} or more manifests that sign each other.`)
}

/** Signature generation (section 3.1.2). Returns the SignatureValue. */
export function* signDraft({ signedInfo, methods }: Draft, key: PrivateKey | SecretKey): Steps<Uint8Array> {
  const { method, parameters } = methods
  const name = `the signature method ${method.uri}`
  const value = yield* waitForCaller(name, 'ERR_SIGNER', method, method.sign, key, signedInfo, parameters)
  if (isBytes(value) && value.length > 0) return value
  throw new XmlError('ERR_SIGNER', `The sign function of ${method.uri} must return the signature as a Uint8Array.`)
}

/** Both steps at once. Returns the finished Signature. */
export function* completeTemplate(
  template: Template,
  destination: Destination,
  key: PrivateKey | SecretKey,
  context: SigningContext,
): Steps<string> {
  const draft = yield* digestTemplate(template, destination, context)
  return draft.fill(template.xml, yield* signDraft(draft, key))
}
