import { basename } from 'node:path'
import { digestMethods } from '@xmlseal/digest'
import { type Placement, type SignObject, type SignOptions, sign, signStream } from '@xmlseal/dsig-core'
import { importPrivateKey, isPkcs12, type PrivateKey, signatureMethods } from '@xmlseal/keys'
import { decode } from '@xmlseal/xml-nodeset'
import { publicKeysOf, readFiles, readSecret, SECRET_FLAG } from '../credentials/credentials.js'
import { PASSPHRASE_FLAG, readPassphrase, unlock } from '../credentials/passphrase.js'
import { UsageError } from '../failure.js'
import { algorithmUri, canonicalizationUri } from '../flags/algorithm-names.js'
import { DOCUMENT_FLAGS, documentOptions } from '../flags/document-flags.js'
import { defineCommand, oneOf, onlyFile, pair, type Values, words } from '../flags/flags.js'
import { readWhole, streamOf } from '../io/input.js'
import { writeOutput } from '../io/output.js'
import { Progress } from '../io/terminal.js'

const FLAGS = {
  key: { value: 'FILE', help: 'The private key: PEM, DER, JWK or PKCS#12' },
  cert: { value: 'FILE', many: true, help: "The key's certificate or chain, which goes into KeyInfo" },
  ...PASSPHRASE_FLAG,
  ...SECRET_FLAG,
  output: { value: 'FILE', short: 'o', help: 'Write here, once the result is whole. Default: standard output' },
  stream: { help: 'Use little memory, whatever the size' },
  target: { value: 'SELECTOR', many: true, help: 'Sign this element: #id or XPath. Default: the whole document' },
  reference: { value: 'URI', many: true, help: 'Sign what this URI names; see --map and --folder' },
  parent: { value: 'SELECTOR', help: 'Put the signature in this element. Default: the only target, or the root' },
  after: { value: 'NAME', help: 'Put it after this child of the parent. Default: last' },
  before: { value: 'NAME', help: 'Put it before this child' },
  first: { help: 'Put it first' },
  ns: { value: 'PREFIX=URI', many: true, help: "A prefix for XPath, beside the root element's" },
  'new-id-attr': { value: 'NAME', help: 'The attribute that a target without an id is given. Default Id' },
  form: { value: 'FORM', help: 'enveloped (default), enveloping or detached' },
  uri: { value: 'URI', help: "For detached: what the signature calls the file. Default: the file's name" },
  base64: { help: 'For enveloping: the file is any data, not XML' },
  object: { value: 'FILE', many: true, help: 'Add a signed Object with this XML' },
  manifest: { value: 'URI', many: true, help: 'Add this URI to a signed Manifest' },
  'signature-method': { value: 'NAME', help: 'Such as rsa-sha512 or sha256-rsa-MGF1. Default: what suits the key' },
  digest: { value: 'NAME', help: 'Such as sha512. Default sha256' },
  c14n: { value: 'NAME', help: 'exclusive (default), 1.0, 1.1, or a URI' },
  'inclusive-prefixes': { value: 'LIST', help: 'The PrefixList of exclusive canonicalization' },
  prefix: { value: 'PREFIX', help: 'Of the signature\'s elements. Default ds; "" for none' },
  'signature-id': { value: 'ID', help: "The Signature element's id" },
  'key-info': { value: 'LIST', help: 'What KeyInfo holds: certificates (default), key-value, or none' },
  'key-name': { value: 'TEXT', help: 'Add a KeyName' },
  'sign-key-info': { help: 'Sign KeyInfo too' },
  ...DOCUMENT_FLAGS,
} as const

type SignValues = Values<typeof FLAGS>

async function readPrivateKey(path: string, values: SignValues): Promise<PrivateKey> {
  const bytes = await readWhole(path)
  const passphrase = await readPassphrase(values['passphrase-file'])
  const certificate = await publicKeysOf(await readFiles(values.cert))
  return unlock(path, passphrase, async (passphrase) => {
    const opened =
      isPkcs12(bytes) && (await (await import('../credentials/pkcs12.js')).readPkcs12(bytes, { passphrase }))
    return importPrivateKey(opened ? opened.key : bytes, { passphrase, certificate })
  })
}

function placementOf({ after, before, first }: SignValues): Placement | undefined {
  if ([after, before, first].filter((value) => value !== undefined).length > 1)
    throw new UsageError('give at most one of --after, --before and --first')
  return first ? 'first' : after !== undefined ? { after } : before !== undefined ? { before } : undefined
}

function keyInfoOf(values: SignValues, key: PrivateKey | undefined): SignOptions['keyInfo'] {
  const { 'key-info': list, 'key-name': keyName } = values
  if (list === undefined && keyName === undefined) return undefined
  const parts = words(list).map((word) => oneOf('--key-info', word, ['certificates', 'key-value', 'none']))
  const certificates = list === undefined ? Boolean(key?.certificates.length) : parts.includes('certificates')
  const keyValue = parts.includes('key-value')
  return (certificates || keyValue || keyName !== undefined) && { certificates, keyValue, keyName }
}

async function objectsOf({ object, manifest }: SignValues): Promise<SignObject[]> {
  const objects = (await readFiles(object)).map(({ bytes }): SignObject => ({ xml: decode(bytes).text }))
  return manifest ? [...objects, { manifest: manifest.map((uri) => ({ uri })) }] : objects
}

async function signOptions(file: string, values: SignValues): Promise<SignOptions> {
  const { target = [], reference = [], ns = [], c14n } = values
  const form = oneOf('--form', values.form ?? 'enveloped', ['enveloped', 'enveloping', 'detached'])
  const secret = await readSecret(values['secret-file'], values.key !== undefined)
  if ((values.key === undefined) === (secret === undefined) || (secret && values.cert))
    throw new UsageError('give either --key, with --cert if you like, or --secret-file; "xmlseal keygen" makes a key')
  const key = values.key === undefined ? undefined : await readPrivateKey(values.key, values)
  const references = [...target.map((target) => ({ target })), ...reference.map((uri) => ({ uri }))]
  const fileName = file === '-' ? undefined : encodeURIComponent(basename(file))
  return {
    ...(await documentOptions(values)),
    key,
    secret,
    form,
    uri: values.uri ?? (form === 'detached' ? fileName : undefined),
    base64: values.base64,
    references: references.length > 0 ? references : undefined,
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
    keyInfo: keyInfoOf(values, key),
    signKeyInfo: values['sign-key-info'],
  }
}

export const command = defineCommand({
  usage: 'sign FILE --key FILE [FLAGS]',
  about:
    'Adds a signature to a document. Every other byte stays as it was, except that a target without an id gets one.',
  examples: [
    'sign invoice.xml --key key.pem --cert cert.pem --output signed.xml',
    'sign response.xml --key idp.p12 --passphrase-file pass.txt --target //saml:Assertion --after Issuer',
    'sign backup.tar --form detached --stream --key key.pem --output backup.sig.xml',
  ],
  flags: FLAGS,
  async run(files, values) {
    const file = onlyFile(files)
    const options = await signOptions(file, values)
    const signed = values.stream
      ? signStream(
          streamOf(file, new Progress(), (source) => source),
          options,
        )
      : await sign(await readWhole(file, options.limits?.inputSize), options)
    await writeOutput(values.output, signed)
    return 0
  },
})
