// What --key names when a signature is checked: keys and certificates, SAML metadata, or a PKCS#12 file.
import { isPkcs12 } from '@xmlseal/keys'
import { asUsage, UsageError } from '../failure.js'
import type { Values } from '../flags/flags.js'
import { startsLikeXml } from '../io/unwrap.js'
import { type NamedFile, readFiles } from './credentials.js'
import { PASSPHRASE_FLAG, readPassphrase, unlock } from './passphrase.js'

export const KEY_FILE_FLAGS = {
  'entity-id': { value: 'ID', help: 'Use this identity provider, when the metadata in --key describes several.' },
  ...PASSPHRASE_FLAG,
} as const

/** Gives files that hold only keys and certificates, which the library takes as they are. */
export async function readPinnedKeys(
  paths: readonly string[] | undefined,
  values: Values<typeof KEY_FILE_FLAGS>,
): Promise<NamedFile[]> {
  const files = await readFiles(paths)
  const entityId = values['entity-id']
  if (entityId !== undefined && !files.some(({ bytes }) => startsLikeXml(bytes)))
    throw new UsageError('--entity-id applies only when --key names SAML metadata.')
  const passphrase = files.some(({ bytes }) => isPkcs12(bytes)) ? await readPassphrase(values['passphrase-file']) : ''

  async function contentsOf({ path, bytes }: NamedFile): Promise<Uint8Array[]> {
    if (isPkcs12(bytes)) {
      const { signerCertificates } = await import('./pkcs12.js')
      return unlock(path, passphrase, (passphrase) => signerCertificates(bytes, passphrase))
    }
    if (!startsLikeXml(bytes) || Buffer.from(bytes).includes('-----BEGIN ')) return [bytes]
    const { signingCertificates } = await import('./saml-metadata.js')
    return asUsage(path, () => signingCertificates(path, bytes, entityId))
  }
  const pinned: NamedFile[] = []
  for (const file of files) for (const bytes of await contentsOf(file)) pinned.push({ path: file.path, bytes })
  return pinned
}
