// Key files and secrets. A secret never comes from an argument, which other users could see.
import { importPublicKeys, importSecret, type PublicKey } from '@xmlseal/keys'
import { asUsage } from '../failure.js'
import { readWhole } from '../io/input.js'

export const SECRET_FLAG = {
  'secret-file': {
    value: 'FILE',
    help: 'Use the exact bytes of this file as an HMAC key. You can also set XMLSEAL_SECRET.',
  },
} as const

/** The environment counts only when no flag names a key. */
export async function readSecret(path: string | undefined, hasKey: boolean): Promise<Uint8Array | undefined> {
  const inEnvironment = hasKey ? undefined : process.env.XMLSEAL_SECRET
  const secret = path === undefined ? inEnvironment && Buffer.from(inEnvironment) : await readWhole(path)
  if (!secret) return undefined
  await asUsage(path ?? 'XMLSEAL_SECRET', () => importSecret(secret))
  return secret
}

export interface NamedFile {
  readonly path: string
  readonly bytes: Uint8Array
}

export async function readFiles(paths: readonly string[] = []): Promise<NamedFile[]> {
  const files: NamedFile[] = []
  for (const path of paths) files.push({ path, bytes: await readWhole(path) })
  return files
}

/** Reads each file's items, so that a fault is reported with the file's name. */
export async function itemsOf<Item>(
  files: readonly NamedFile[],
  read: (bytes: Uint8Array) => Item[] | Promise<Item[]>,
): Promise<Item[]> {
  const lists: Item[][] = []
  for (const { path, bytes } of files) lists.push(await asUsage(path, () => read(bytes)))
  return lists.flat()
}

export const publicKeysOf = (files: readonly NamedFile[]): Promise<PublicKey[]> => itemsOf(files, importPublicKeys)
