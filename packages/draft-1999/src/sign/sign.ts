// Generation (section 6.1). Octets are signed as they stand in the finished document, so that is where they are read.
import { lazyModule, runAsync } from '@xmlseal/digest/internal'
import { snapshot } from '@xmlseal/dsig-core/internal'
import { importPrivateKey, importSecret, isPkcs12, type PrivateKey, type SecretKey } from '@xmlseal/keys'
import { onlyWithId, type Resolver } from '@xmlseal/transforms'
import { type Element, encodeBase64, isBytes, XmlError } from '@xmlseal/xml-nodeset'
import { invalid, Policy } from '../policy.js'
import { isCanonicalization, References } from '../references/processor.js'
import { openSource, sameBytes, utf8 } from '../source.js'
import { isDraft } from '../syntax/identifiers.js'
import { writeDraftKeyInfo } from '../syntax/key-info.js'
import { readReference, readSignature } from '../syntax/signature.js'
import { METHODS, readSignedInfo, refuseDtdDependence } from '../syntax/signed-info.js'
import { describe, sha1 } from '../verify/check-reference.js'
import { manifestElements } from '../verify/manifests.js'
import { allReferences, checkReferenceOptions, checkSignOptions, copySignOptions, type SignOptions } from './options.js'
import { withSignature } from './placement.js'
import { PREFIX, ROOT_ELEMENT, Template } from './template.js'

type Xml = string | Uint8Array

const loadX509 = lazyModule(() => import('@xmlseal/x509'))

async function importKey({ key, secret, passphrase, certificates }: SignOptions): Promise<PrivateKey | SecretKey> {
  if ((key === undefined) === (secret === undefined))
    throw new XmlError('ERR_KEY', 'The function sign needs exactly one of key and secret.')
  if (key === undefined) return importSecret(typeof secret === 'string' ? utf8(secret) : (secret as Uint8Array))
  const opened = isPkcs12(key) && (await (await runAsync(loadX509())).readPkcs12(key, { passphrase }))
  return importPrivateKey(opened ? opened.key : key, { passphrase, certificate: certificates })
}

function methodFor(key: PrivateKey | SecretKey, { hmacOutputLength }: SignOptions, policy: Policy): string {
  const method = METHODS.find(({ keyType }) => keyType === key.type)
  if (!method)
    throw new XmlError(
      'ERR_KEY',
      'The draft signs with an RSA, DSA or EC key; an external signer needs its certificate.',
    )
  if (key.type === 'secret') return method.uri
  if (hmacOutputLength !== undefined) throw invalid(`The method ${method.uri} takes no hmacOutputLength.`)
  policy.require(key.weakness, `This small ${key.type?.toUpperCase()} key`)
  return method.uri
}

/** The options, with the reference or the object that the form implies, and a resolver for the references' `data`. */
function withInput(xml: Xml, given: SignOptions): SignOptions {
  const { form, uri, base64, references, objects = [], resolve } = given
  const options: SignOptions =
    form === 'detached'
      ? { ...given, references: [{ uri, data: utf8(xml) }, ...allReferences({ references })] }
      : form === 'enveloping'
        ? { ...given, objects: [base64 ? { data: utf8(xml) } : { xml: ROOT_ELEMENT }, ...objects] }
        : { ...given, references: references ?? [{ uri: '' }] }
  const supplied = new Map<string | undefined, Uint8Array>()
  for (const reference of allReferences(options)) {
    checkReferenceOptions(reference)
    const { uri, data } = reference
    if (!data) continue
    if (!sameBytes(supplied.get(uri) ?? data, data))
      throw invalid('Two references have the same uri and different data.')
    supplied.set(uri, data)
  }
  const resolveAll: Resolver = (uri) => supplied.get(uri) ?? resolve?.(uri)
  return { ...options, resolve: supplied.size > 0 ? resolveAll : resolve }
}

/** Reads a signature back as a verifier would, and digests its references in document order. */
async function readBack(xml: Xml, template: Template, policy: Policy, external: Map<string | undefined, Uint8Array>) {
  const source = openSource(xml, policy.options)
  const [element] = [template.id, ...template.ids].map((id) => onlyWithId(id, source.document.getElementsById(id)))
  const signature = readSignature(element, policy)
  refuseDtdDependence(signature.signedInfo, policy.options)
  const manifests = template.manifestIds.map((id): Element => source.document.getElementsById(id)[0])
  const lists = [
    signature.references,
    ...manifests.map((manifest) => manifestElements(manifest, policy).map((one) => readReference(one, policy))),
  ]
  const processor = new References(source, element, policy.options, external)
  const digests: string[] = []
  const stale: (string | undefined)[] = []
  let unequal = false
  for (const [index, references] of lists.entries()) {
    const isPackage = index > 0 && isDraft(manifests[index - 1], 'Package')
    let first: Uint8Array | undefined
    for (const reference of references) {
      const { octets, target } = await processor.process(reference)
      if (target?.type === 'element' && reference.transforms.every(isCanonicalization))
        refuseDtdDependence(target, policy.options)
      const value = await sha1(octets)
      digests.push(encodeBase64(value))
      if (!sameBytes(value, reference.digestValue)) stale.push(reference.uri)
      first ??= octets
      unequal ||= isPackage && !sameBytes(first, octets)
    }
  }
  if (unequal && stale.length === 0) throw invalid('The references of a package must all yield the same octets.')
  return { digests, stale, signedInfo: readSignedInfo(signature, source, policy) }
}

/**
 * Signs in the draft's syntax, and returns the result as the type that it was given. By default the signature is
 * enveloped and covers the whole document. The draft has only SHA-1, so `allow` must hold `'legacy'`.
 *
 * @example
 * const signed = await sign(xml, { key: privatePem, certificates: certificatePem, allow: ['legacy'] })
 */
export function sign(xml: string, options: SignOptions): Promise<string>
export function sign(xml: Uint8Array, options: SignOptions): Promise<Uint8Array>
export function sign(xml: string | Uint8Array, options: SignOptions): Promise<string | Uint8Array>
export async function sign(input: Xml, given: SignOptions): Promise<Xml> {
  const asText = typeof input === 'string'
  if (!asText && !isBytes(input)) throw invalid('The document must be a string or a Uint8Array.')
  new Policy(given).require('legacy', "SHA-1, the draft's only hash,")
  checkSignOptions(given)
  // The arguments are copied before the first wait, so that the caller may change or reuse them.
  const xml = snapshot(input)
  const options = withInput(xml, copySignOptions(given))
  const policy = new Policy(options)
  const key = await importKey(options)
  const host = options.form === 'detached' || options.base64 ? undefined : openSource(xml, policy.options)
  const template = new Template(options, methodFor(key, options, policy), host?.document)

  const signer = key.type === 'secret' ? undefined : key
  const { keyInfo: content = signer?.certificates.length ? {} : false } = options
  if (options.signKeyInfo && content === false)
    throw invalid('The option signKeyInfo needs a KeyInfo; pass certificates or keyInfo.')
  const keyInfo =
    content === false ? undefined : await writeDraftKeyInfo(content, signer, { prefix: PREFIX, id: template.keyInfoId })

  const external = new Map<string | undefined, Uint8Array>()
  async function attempt(digests: readonly string[], value = '') {
    const signature = template.write(keyInfo, digests, value)
    const result = host ? withSignature(host, signature, asText) : asText ? signature : utf8(signature)
    return { result, ...(await readBack(result, template, policy, external)) }
  }

  // A manifest can be digested only after the references in it, so each manifest may need one more round.
  let round = await attempt([])
  for (let left = template.manifestIds.length; left >= 0 && round.stale.length > 0; left--)
    round = await attempt(round.digests)
  if (round.stale.length === 0) {
    const { method, octets, hmacOutputLength } = round.signedInfo
    round = await attempt(round.digests, encodeBase64(await method.sign(key, octets, { hmacOutputLength })))
  }
  if (round.stale.length === 0) return round.result
  throw invalid(`The reference to ${describe(round.stale[0])} covers its own digest or signature; filter those out.`)
}
