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

/**
 * Any text may stand before a PEM block, even a tag. But metadata is never read as PEM, since that would also trust
 * the certificates for encryption and those of other entities.
 */
function isXml(bytes: Uint8Array): boolean {
  const text = Buffer.from(bytes).toString('latin1')
  return startsLikeXml(bytes) && (!text.includes('-----BEGIN ') || text.includes('EntityDescriptor'))
}

/** Gives files that hold only keys and certificates, which the library takes as they are. */
export async function readPinnedKeys(
  paths: readonly string[] | undefined,
  values: Values<typeof KEY_FILE_FLAGS>,
): Promise<NamedFile[]> {
  const files = await readFiles(paths)
  const entityId = values['entity-id']
  if (entityId !== undefined && !files.some(({ bytes }) => isXml(bytes)))
    throw new UsageError('--entity-id applies only when --key names SAML metadata.')
  const passphrase = files.some(({ bytes }) => isPkcs12(bytes)) ? await readPassphrase(values['passphrase-file']) : ''

  async function contentsOf({ path, bytes }: NamedFile): Promise<Uint8Array[]> {
    if (isPkcs12(bytes)) {
      const { signerCertificates } = await import('./pkcs12.js')
      return unlock(path, passphrase, (passphrase) => signerCertificates(bytes, passphrase))
    }
    if (!isXml(bytes)) return [bytes]
    const { signingCertificates } = await import('./saml-metadata.js')
    return asUsage(path, () => signingCertificates(path, bytes, entityId))
  }
  const pinned: NamedFile[] = []
  for (const file of files) for (const bytes of await contentsOf(file)) pinned.push({ path: file.path, bytes })
  return pinned
}
