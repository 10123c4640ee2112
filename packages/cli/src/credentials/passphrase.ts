// Passphrases. They never come from an argument, which other users could see.
import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { asUsage, UsageError } from '../failure.js'
import { readWhole } from '../io/input.js'

export type Passphrase = string | Uint8Array

export const PASSPHRASE_FLAG = {
  'passphrase-file': {
    value: 'FILE',
    help: 'Open the key file with the first line of this file. Without it, the command uses XMLSEAL_PASSPHRASE or asks at the terminal.',
  },
} as const

/** A file's first line, as any editor or shell saves it. Bytes in a legacy code page are passed on as they are. */
function firstLine(bytes: Uint8Array): Passphrase {
  const utf16 =
    bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : bytes[0] === 0xfe && bytes[1] === 0xff && 'utf-16be'
  if (utf16) return new TextDecoder(utf16).decode(bytes).split(/\r?\n/)[0]
  const line = Buffer.from(Buffer.from(bytes).toString('latin1').split(/\r?\n/)[0], 'latin1')
  return isUtf8(line) ? new TextDecoder().decode(line) : line
}

/** Node replaces the bytes of a variable that are not UTF-8. Linux still has the original ones. */
function fromEnvironment(): Passphrase | undefined {
  const text = process.env.XMLSEAL_PASSPHRASE
  if (!text?.includes('\uFFFD')) return text
  try {
    const original = /(?:^|\0)XMLSEAL_PASSPHRASE=([^\0]*)/.exec(readFileSync('/proc/self/environ', 'latin1'))
    return original ? Buffer.from(original[1], 'latin1') : text
  } catch {
    return text
  }
}

export const readPassphrase = async (path: string | undefined): Promise<Passphrase | undefined> =>
  path === undefined ? fromEnvironment() : firstLine(await readWhole(path))

/** Opens the file at `path`. If it needs a passphrase and none was given, the user is asked for one. */
export async function unlock<Result>(
  path: string,
  given: Passphrase | undefined,
  open: (passphrase: Passphrase | undefined) => Promise<Result>,
): Promise<Result> {
  try {
    return await asUsage(path, () => open(given))
  } catch (error) {
    const { message, code } = error as UsageError
    if (given !== undefined || !/passphrase|password/i.test(message.slice(path.length))) throw error
    const typed = await (await import('../io/prompt.js')).askHidden(`Passphrase for ${path}: `)
    if (typed !== undefined) return asUsage(path, () => open(typed))
    throw new UsageError(`${message} Give the passphrase with --passphrase-file or XMLSEAL_PASSPHRASE.`, code)
  }
}
