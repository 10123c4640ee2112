// The library's options that the flags of `sign` stand for.
import { basename } from 'node:path'
import { digestMethods } from '@xmlseal/digest'
import type { Placement, SignObject, SignOptions, SignReference, SignTemplateOptions } from '@xmlseal/dsig-core'
import { importPrivateKey, isPkcs12, type PrivateKey, signatureMethods } from '@xmlseal/keys'
import { decode } from '@xmlseal/xml-nodeset'
import { publicKeysOf, readFiles, readSecret } from '../credentials/credentials.js'
import { readPassphrase, unlock } from '../credentials/passphrase.js'
import { UsageError } from '../failure.js'
import { algorithmUri, canonicalizationUri, transformStep } from '../flags/algorithm-names.js'
import { documentOptions } from '../flags/document-flags.js'
import { oneOf, optionalNumber, pair, words } from '../flags/flags.js'
import { readWhole } from '../io/input.js'
import type { SignValues } from './sign-flags.js'

async function readPrivateKey(path: string, values: SignValues): Promise<PrivateKey> {
  const bytes = await readWhole(path)
  const given = await readPassphrase(values['passphrase-file'])
  const certificate = await publicKeysOf(await readFiles(values.cert))
  return unlock(path, given, async (passphrase) => {
    const opened =
      isPkcs12(bytes) && (await (await import('../credentials/pkcs12.js')).readPkcs12(bytes, { passphrase }))
    return importPrivateKey(opened ? opened.key : bytes, { passphrase, certificate })
  })
}

async function credentialsOf(values: SignValues): Promise<{ key?: PrivateKey; secret?: Uint8Array }> {
  const secret = await readSecret(values['secret-file'], values.key !== undefined)
  if ((values.key === undefined) === (secret === undefined) || (secret && values.cert))
    throw new UsageError('Give either --key, with --cert if you like, or --secret-file. "xmlseal keygen" makes a key.')
  return values.key === undefined ? { secret } : { key: await readPrivateKey(values.key, values) }
}

const placementOf = ({ after, before, first }: SignValues): Placement | undefined =>
  first ? 'first' : after !== undefined ? { after } : before !== undefined ? { before } : undefined

function keyInfoOf(values: SignValues, key: PrivateKey | undefined): SignOptions['keyInfo'] {
  const { 'key-info': list, 'key-name': keyName, 'key-info-id': id } = values
  if (list === undefined && keyName === undefined && id === undefined) return undefined
  const parts = words(list).map((word) => oneOf('--key-info', word, ['certificates', 'leaf', 'key-value', 'none']))
  if (parts.includes('certificates') && parts.includes('leaf'))
    throw new UsageError('--key-info takes certificates or leaf, but not both.')
  const hasChain = list === undefined ? Boolean(key?.certificates.length) : parts.includes('certificates')
  const certificates = parts.includes('leaf') ? 'leaf' : hasChain
  const keyValue = parts.includes('key-value')
  if (certificates || keyValue || keyName !== undefined) return { certificates, keyValue, keyName, id }
  if (id !== undefined) throw new UsageError('--key-info-id needs a KeyInfo. Give --cert, --key-info or --key-name.')
  return false
}

async function objectsOf({ object, manifest }: SignValues): Promise<SignObject[]> {
  const objects = (await readFiles(object)).map(({ bytes }): SignObject => ({ xml: decode(bytes).text }))
  return manifest ? [...objects, { manifest: manifest.map((uri) => ({ uri })) }] : objects
}

/** --transform applies to each --target and --reference, and to the file itself when there are none. */
function referencesOf(values: SignValues, { form, uri }: SignOptions): SignReference[] | undefined {
  const { target = [], reference = [], transform } = values
  const named: SignReference[] = [...target.map((target) => ({ target })), ...reference.map((uri) => ({ uri }))]
  if (!transform) return named.length > 0 ? named : undefined
  if (named.length === 0 && form === 'enveloping')
    throw new UsageError(
      'With --form enveloping, --transform needs a --reference. Choose the canonicalization with --c14n.',
    )
  const transforms = transform.map((name) => transformStep(name, words(values['inclusive-prefixes'])))
  return (named.length > 0 ? named : [{ uri: form === 'detached' ? uri : '' }]).map((each) => ({ ...each, transforms }))
}

export async function templateOptions(values: SignValues): Promise<SignTemplateOptions> {
  const signature = optionalNumber('--signature', values.signature)
  return { ...(await credentialsOf(values)), ...(await documentOptions(values)), signature }
}

export async function signOptions(file: string, values: SignValues): Promise<SignOptions> {
  const { ns = [], c14n } = values
  const form = oneOf('--form', values.form ?? 'enveloped', ['enveloped', 'enveloping', 'detached'])
  const credentials = await credentialsOf(values)
  const uri = values.uri ?? (form === 'detached' && file !== '-' ? encodeURIComponent(basename(file)) : undefined)
  return {
    ...(await documentOptions(values)),
    ...credentials,
    form,
    uri,
    base64: values.base64,
    references: referencesOf(values, { form, uri }),
    objects: await objectsOf(values),
    parent: values.parent,
    placement: placementOf(values),
    namespaces: Object.fromEntries(ns.map((text) => pair('--ns', text))),
    idAttribute: values['new-id-attr'],
    signatureMethod: algorithmUri('--signature-method', values['signature-method'], signatureMethods),
    digestMethod: algorithmUri('--digest', values.digest, digestMethods),
    canonicalizationMethod: c14n && canonicalizationUri('--c14n', c14n),
    inclusivePrefixes: words(values['inclusive-prefixes']),
    prefix: values.prefix,
    id: values['signature-id'],
    keyInfo: keyInfoOf(values, credentials.key),
    signKeyInfo: values['sign-key-info'],
    base64LineLength: optionalNumber('--base64-line-length', values['base64-line-length']),
  }
}
