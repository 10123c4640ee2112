// What a new signature will hold. Whatever the options only imply is settled here, once: generated ids, the references
// to objects and to KeyInfo, and the content of KeyInfo.
import { asAsync, callSteps, type Steps } from '@xmlseal/digest/internal'
import { writeKeyInfoSteps } from '@xmlseal/keyinfo/internal'
import { BASE64 } from '@xmlseal/transforms'
import type { Markup } from '@xmlseal/xml-nodeset'
import { waitForCaller } from '../../errors.js'
import { invalid } from '../../options/shape.js'
import { MANIFEST_TYPE, OBJECT_TYPE, PROPERTIES_TYPE } from '../../syntax/identifiers.js'
import { equalBytes } from '../../verify/digest-value.js'
import type { SigningContext } from '../context.js'
import type { SignatureAdditions, SignObject, SignOptions, SignReference } from '../options.js'
import { allReferences, readAdditions } from '../read-sign-options.js'
import { type ChosenMethod, chooseMethod, type Signer } from '../signing-key.js'
import { checkedId, idInUri, idTaken, newId, uriOfId } from './ids.js'

/** Every reference has its `uri` here, and no `target`. */
export interface Outline extends Required<SignatureAdditions>, ChosenMethod {
  readonly id: string | undefined
  readonly keyInfo: Markup | undefined
  /** The ids that the signature's own elements get. */
  readonly ids: ReadonlySet<string>
}

/** The URI of a reference, with its `target` looked up. */
export type UriOf = (reference: SignReference) => string | undefined

export const uriWithoutTarget: UriOf = ({ uri, target }) => {
  if (target === undefined) return uri
  throw invalid("A reference's target applies to the enveloped form only, and not to additions. Give its uri instead.")
}

/** An id goes on the `Manifest` or the `SignatureProperties` when that is all that the `Object` holds. */
export function typeOfObject({ manifest, properties }: SignObject): string {
  return manifest && !properties ? MANIFEST_TYPE : properties && !manifest ? PROPERTIES_TYPE : OBJECT_TYPE
}

/** Gives each signed object an id, and a reference after the caller's own. */
function settle({ references = [], objects = [] }: SignatureAdditions, uriOf: UriOf) {
  const withUri = (reference: SignReference): SignReference => ({
    ...reference,
    uri: uriOf(reference),
    target: undefined,
  })
  const settled = { references: references.map(withUri), objects: [] as SignObject[] }
  for (const object of objects) {
    const { signed = true, id = signed ? newId() : undefined, manifest, data } = object
    settled.objects.push({ ...object, id, manifest: manifest?.map(withUri) })
    if (!signed) continue
    const uri = uriOfId(checkedId(id as string))
    settled.references.push({ uri, type: typeOfObject(object), transforms: data && [BASE64] })
  }
  return settled
}

function distinctIds(ids: readonly (string | undefined)[]): Set<string> {
  const distinct = new Set<string>()
  for (const id of ids) {
    if (id === undefined) continue
    if (distinct.has(checkedId(id))) throw idTaken(id)
    distinct.add(id)
  }
  return distinct
}

export function* outlineOf(
  options: SignOptions,
  signer: Signer,
  uriOf: UriOf,
  context: SigningContext,
): Steps<Outline> {
  const { prefix, signKeyInfo, base64LineLength, additions } = options
  const { publicKey, certificates } = signer
  const method = chooseMethod(options, signer, context)
  let { references, objects } = settle(options, uriOf)
  const id = options.id ?? (additions || objects.some(({ properties }) => properties) ? newId() : undefined)

  // By default KeyInfo holds the certificates, and without any there is none.
  const content = options.keyInfo ?? (certificates.length > 0 && {})
  if (signKeyInfo && !content) throw invalid('The option signKeyInfo needs a KeyInfo. Pass certificates or keyInfo.')
  const keyInfoId = content ? (content.id ?? (signKeyInfo ? newId() : undefined)) : undefined
  const writing = { prefix, id: keyInfoId, publicKey, certificates, base64LineLength }
  const keyInfo = content ? yield* writeKeyInfoSteps(content, writing) : undefined
  if (signKeyInfo && !references.some(({ uri }) => idInUri(uri) === keyInfoId))
    references.push({ uri: uriOfId(keyInfoId as string) })

  if (additions) {
    references = references.map((reference) => ({ ...reference, id: reference.id ?? newId() }))
    const answer = yield* waitForCaller('additions', 'ERR_INVALID_ARGUMENT', undefined, additions, {
      id: id as string,
      references: references.map(({ id, uri, type }) => ({ id: id as string, uri, type })),
      certificates: certificates.map((der) => new Uint8Array(der)),
    })
    const added = settle(readAdditions(answer), uriWithoutTarget)
    references = [...references, ...added.references]
    objects = [...objects, ...added.objects]
  }
  if (references.length === 0) throw invalid('There is nothing to sign, because references is empty.')

  const parts = [
    ...allReferences({ references, objects }),
    ...objects,
    ...objects.flatMap((one) => one.properties ?? []),
  ]
  const ids = distinctIds([id, options.signatureValueId, keyInfoId, ...parts.map((part) => part.id)])
  return { ...method, id, references, objects, keyInfo, ids }
}

/** The context in which a reference's own `data` is used before `resolve` is asked. */
export function withReferenceData(context: SigningContext, outline: Outline): SigningContext {
  const supplied = new Map<string | undefined, Uint8Array>()
  for (const { uri, data } of allReferences(outline)) {
    if (data === undefined) continue
    const earlier = supplied.get(uri) ?? data
    if (earlier !== data && !equalBytes(earlier, data))
      throw invalid('Two references have the same uri and different data.')
    supplied.set(uri, data)
  }
  if (supplied.size === 0) return context
  const { resolve } = context.options
  const resolveSupplied = asAsync(function* (uri: string | undefined) {
    return supplied.get(uri) ?? (resolve && (yield* callSteps('resolve', undefined, resolve, uri)))
  })
  return { ...context, options: { ...context.options, resolve: resolveSupplied } }
}
