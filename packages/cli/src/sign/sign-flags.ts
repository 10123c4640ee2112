// The flags of `sign`.
import { SECRET_FLAG } from '../credentials/credentials.js'
import { PASSPHRASE_FLAG } from '../credentials/passphrase.js'
import { UsageError } from '../failure.js'
import { DOCUMENT_FLAGS, NAMESPACE_FLAG, OUTPUT_FLAG } from '../flags/document-flags.js'
import type { Values } from '../flags/flags.js'
import { LEVEL_FLAGS } from '../xades/level-flags.js'

/** These say what the signature looks like, which a template does by itself. */
// biome-ignore format: a row for each flag
const SHAPE_FLAGS = {
  stream: { help: 'Use little memory, whatever the size of the document.' },
  target: { value: 'SELECTOR', many: true, help: 'Sign this element, given as #id or in XPath. The default is the whole document.' },
  reference: { value: 'URI', many: true, help: 'Sign what this URI names. External data is read through --map or --folder.' },
  transform: { value: 'NAME', many: true, help: 'Apply these transforms, in this order, in place of the default ones: enveloped, base64, a name that --c14n takes, or a URI.' },
  parent: { value: 'SELECTOR', help: 'Put the signature in this element. The default is the only target, or else the root.' },
  after: { value: 'NAME', help: 'Put the signature after this child of the parent. By default it comes last.' },
  before: { value: 'NAME', help: 'Put the signature before this child of the parent.' },
  first: { help: 'Put the signature first in the parent.' },
  ns: NAMESPACE_FLAG,
  'new-id-attr': { value: 'NAME', help: 'Use this attribute when a target has to be given an id. The default is Id.' },
  form: { value: 'FORM', help: 'Make an enveloped (the default), enveloping or detached signature.' },
  uri: { value: 'URI', help: "In a detached signature, refer to the file by this URI. The default is the file's name." },
  base64: { help: 'In an enveloping signature, treat the file as any data and hold it in base64.' },
  object: { value: 'FILE', many: true, help: 'Add a signed Object that holds the XML in this file.' },
  manifest: { value: 'URI', many: true, help: 'Add this URI to a signed Manifest.' },
  'signature-method': { value: 'NAME', help: 'Sign with this method, such as rsa-sha512 or sha256-rsa-MGF1. The default suits the key.' },
  digest: { value: 'NAME', help: 'Use this digest, such as sha512. The default is sha256.' },
  c14n: { value: 'NAME', help: 'Use this canonicalization: exclusive (the default), 1.0, 1.1, or a URI.' },
  'inclusive-prefixes': { value: 'LIST', help: 'Use this PrefixList for exclusive canonicalization.' },
  prefix: { value: 'PREFIX', help: 'Give this prefix to the elements of the signature. The default is ds, and "" gives none.' },
  'signature-id': { value: 'ID', help: 'Give this id to the Signature element.' },
  'key-info': { value: 'LIST', help: "Choose what KeyInfo holds: certificates (the default), leaf (only the signer's certificate), key-value, or none." },
  'key-name': { value: 'TEXT', help: 'Add a KeyName to KeyInfo.' },
  'key-info-id': { value: 'ID', help: 'Give this id to the KeyInfo element.' },
  'sign-key-info': { help: 'Sign KeyInfo too.' },
  'base64-line-length': { value: 'N', help: 'Wrap base64 values after this many characters, such as 64 or 76. By default each is one line.' },
  xades: { value: 'LEVEL', help: 'Make a XAdES signature of this level: B, T, LT or LTA.' },
  ...LEVEL_FLAGS,
} as const

// biome-ignore format: a row for each flag
export const SIGN_FLAGS = {
  key: { value: 'FILE', help: 'Sign with this private key, which may be PEM, DER, JWK or PKCS#12.' },
  cert: { value: 'FILE', many: true, help: "Put this certificate or chain of the key into KeyInfo." },
  ...PASSPHRASE_FLAG,
  ...SECRET_FLAG,
  output: OUTPUT_FLAG,
  template: { help: 'Fill in the empty Signature that the document has, instead of adding one.' },
  signature: { value: 'N', help: 'With --template, fill in this one of several signatures, counting from 0.' },
  ...SHAPE_FLAGS,
  ...DOCUMENT_FLAGS,
} as const

export type SignValues = Values<typeof SIGN_FLAGS>

export function checkCombination(values: SignValues): void {
  const shape = Object.keys(SHAPE_FLAGS).find((name) => name in values)
  if (values.template && shape)
    throw new UsageError(`--${shape} cannot be used with --template, since the template decides how it is signed.`)
  if (!values.template && values.signature !== undefined)
    throw new UsageError('--signature applies only with --template. To give the signature an id, use --signature-id.')
  const forLevel = Object.keys(LEVEL_FLAGS).find((name) => name in values)
  if (values.xades === undefined && forLevel) throw new UsageError(`--${forLevel} applies only with --xades.`)
  if (values.xades !== undefined && values.stream) throw new UsageError('--xades cannot be used with --stream.')
  if ([values.after, values.before, values.first].filter((value) => value !== undefined).length > 1)
    throw new UsageError('Give at most one of --after, --before and --first.')
}
