import { runAsync, type Steps, waitFor } from '@xmlseal/digest/internal'
import { importPrivateKey, type PrivateKey, readDer, sameKey } from '@xmlseal/keys'
import type { Source } from '../cache.js'
import type { Certificate } from '../certificate/certificate.js'
import { readCertificates } from '../certificate/read-certificates.js'
import { quote } from '../certificate/refusal.js'
import { checkArgument, isCoded, X509Error } from '../errors.js'
import { maySign } from '../path/path-rules.js'
import { type Bags, openBags } from './bags.js'
import { Password } from './password.js'

const LARGEST_FILE = 2 ** 20

export interface Pkcs12Options {
  /** Bytes are taken as UTF-8. Leave it out for a file without a password. */
  readonly passphrase?: string | Uint8Array
  /** Which key, where the file has several for signing: its friendly name, which keytool calls its alias. */
  readonly name?: string
}

export interface Pkcs12 {
  /** It carries the certificates too. */
  readonly key: PrivateKey
  /** The key's own first, then its issuers in order, then any others. Empty when the file has none for the key. */
  readonly certificates: Certificate[]
}

interface Entry {
  readonly key: PrivateKey
  readonly name: string | undefined
  readonly certificate: Certificate | undefined
}

/**
 * The private key and the certificates of a `.p12` or `.pfx` file, given as bytes or in base64.
 *
 * @throws `ERR_KEY` for a wrong passphrase or a damaged file; `ERR_UNSUPPORTED`; `ERR_LIMIT`
 * @example
 * const { key, certificates } = yield* readPkcs12(bytes, { passphrase })
 */
export async function readPkcs12(input: Source, options?: Pkcs12Options): Promise<Pkcs12> {
  return runAsync(readPkcs12Steps(input, options))
}

export function* readPkcs12Steps(input: Source, options?: Pkcs12Options): Steps<Pkcs12> {
  const { passphrase, name } = options ?? {}
  const isPassphrase = passphrase === undefined || typeof passphrase === 'string' || ArrayBuffer.isView(passphrase)
  checkArgument(isPassphrase, 'A passphrase must be a string or a Uint8Array.')
  checkArgument(name === undefined || typeof name === 'string', 'The name of a key must be a string.')

  const bags = yield* open(readDer(input, 'PKCS12')[0], new Password(passphrase))
  const all = readCertificates(bags.certificates)
  const entries: Entry[] = []
  for (const { pkcs8, name } of bags.keys) {
    const key = yield* waitFor('importPrivateKey', importPrivateKey(pkcs8))
    entries.push({ key, name, certificate: yield* certificateOf(key, all) })
  }

  const { key, certificate } = choose(entries, name)
  if (!certificate) return { key, certificates: [] }
  const chain = new Set([certificate])
  for (const { issuerKey } of chain) for (const other of all) if (other.subjectKey === issuerKey) chain.add(other)
  const others = all.filter((other) => !chain.has(other) && !entries.some((entry) => entry.certificate === other))
  const certificates = [...chain, ...others]
  return {
    key: yield* waitFor('importPrivateKey', importPrivateKey(key, { certificate: certificates.map(({ der }) => der) })),
    certificates,
  }
}

function* open(pfx: Uint8Array, password: Password): Steps<Bags> {
  if (pfx.length > LARGEST_FILE) {
    throw new X509Error('ERR_LIMIT', `The PKCS#12 file is larger than the limit of ${LARGEST_FILE} bytes.`)
  }
  try {
    return yield* openBags(pfx, password)
  } catch (cause) {
    if (isCoded(cause)) throw cause
    throw new X509Error('ERR_KEY', 'The PKCS#12 file is malformed. Check that it is complete and unaltered.', { cause })
  }
}

/** By the key itself, since writers use `localKeyId` in different ways. After a renewal, the newest. */
function* certificateOf({ publicKey }: PrivateKey, all: readonly Certificate[]): Steps<Certificate | undefined> {
  for (const certificate of all.toSorted((a, b) => b.notBefore.getTime() - a.notBefore.getTime())) {
    const certified = yield* waitFor(
      'publicKey',
      certificate.publicKey().catch(() => undefined),
    )
    if (certified && publicKey && sameKey(certified, publicKey)) return certificate
  }
  return undefined
}

/** Authorities often issue one key for signing and one for encryption in the same file. */
function choose(entries: readonly Entry[], name: string | undefined): Entry {
  if (entries.length === 0)
    throw new X509Error('ERR_KEY', 'The PKCS#12 file holds no private key. Export it again with its key.')
  const named = entries.filter((entry) => name === undefined || entry.name?.toLowerCase() === name.toLowerCase())
  const chosen = named.length > 1 ? named.filter(({ certificate }) => certificate && maySign(certificate)) : named
  if (chosen.length === 1) return chosen[0]
  const names = entries.map((entry) => (entry.name === undefined ? 'one without a name' : quote(entry.name)))
  throw new X509Error('ERR_KEY', `Choose a key of the PKCS#12 file by its name. It holds: ${names.join(', ')}.`)
}
