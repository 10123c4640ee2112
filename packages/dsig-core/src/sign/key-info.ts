// The KeyInfo that `sign` writes.
import { writeKeyInfo } from '@xmlseal/keyinfo'
import type { Markup } from '@xmlseal/xml-nodeset'
import type { SignOptions } from './options.js'
import type { SigningKey } from './signing-key.js'

/** The default one depends on nothing but the key, which is immutable, and the prefix. */
const latestDefault = new WeakMap<object, { readonly prefix: string; readonly markup: Markup | undefined }>()

/** By default it holds the key's certificates, and without any there is none. */
export async function keyInfoFor(
  key: SigningKey['key'],
  given: SignOptions['keyInfo'],
  prefix: string,
  id: string | undefined,
): Promise<Markup | undefined> {
  const isDefault = given === undefined && id === undefined
  const known = isDefault ? latestDefault.get(key) : undefined
  if (known?.prefix === prefix) return known.markup

  const { publicKey, certificates } = key.type === 'secret' ? { publicKey: undefined, certificates: [] } : key
  const content = given ?? (certificates.length > 0 && {})
  const markup = content ? await writeKeyInfo(content, { prefix, id, publicKey, certificates }) : undefined
  if (isDefault) latestDefault.set(key, { prefix, markup })
  return markup
}
