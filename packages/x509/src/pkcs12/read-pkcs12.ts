import { lazyModule, runAsync, type Steps } from '@xmlseal/digest/internal'
import { type PrivateKey, readDer, sameKey } from '@xmlseal/keys'
import { importPrivateKeySteps } from '@xmlseal/keys/internal'
import type { Certificate } from '../certificate/certificate.js'
import { readUsableCertificates } from '../certificate/read-certificates.js'
import { isRefusal, quote } from '../certificate/refusal.js'
import { isBytes } from '../encoding/bytes.js'
import { checkArgument, checkLimit, isCoded, X509Error } from '../errors.js'
import type { Source } from '../input.js'
import { maySign } from '../path/path-rules.js'
import type { Bags, KeyBag } from './bags.js'

const LARGEST_FILE = 2 ** 20

/** It brings asn1js, which path validation does not need. */
const loadBags = lazyModule(() => import('./bags.js'))

/** The options of {@link readPkcs12}. */
export interface Pkcs12Options {
  /** Bytes are taken as UTF-8, or as ISO-8859-1 if they are not UTF-8. Leave it out for a file without a password. */
  readonly passphrase?: string | Uint8Array
  /** Chooses among several signing keys by friendly name, which keytool calls the alias. */
  readonly name?: string
}

/** The result of {@link readPkcs12}. */
export interface Pkcs12 {
  /** The private key. It carries the certificates too. */
  readonly key: PrivateKey
  /** The key's own first, then its issuers in order, then any others. It is empty when the file has none for the key. */
  readonly certificates: Certificate[]
}

interface Entry {
  readonly key: PrivateKey
  readonly name: string | undefined
  readonly certificate: Certificate | undefined
}

/**
 * Reads the private key and the certificates of a `.p12` or `.pfx` file, given as bytes or in base64. Entries of a kind
 * that cannot be used are passed over.
 *
 * @throws `ERR_KEY` for a wrong passphrase or a damaged file; `ERR_UNSUPPORTED`; `ERR_LIMIT`
 * @example
 * const { key, certificates } = await readPkcs12(bytes, { passphrase })
 */
export async function readPkcs12(input: Source, options?: Pkcs12Options): Promise<Pkcs12> {
  return runAsync(readPkcs12Steps(input, options))
}

export function* readPkcs12Steps(input: Source, options?: Pkcs12Options): Steps<Pkcs12> {
  const { passphrase, name } = options ?? {}
  checkArgument(name === undefined || typeof name === 'string', 'The name of a key must be a string.')
  const bags = yield* open(input, passphrase)
  const all = readUsableCertificates(bags.certificates)
  const { entries, faults } = yield* readEntries(bags.keys, all)

  const isWanted = (entry: { name: string | undefined }) =>
    name === undefined || entry.name?.toLowerCase() === name.toLowerCase()
  const named = entries.filter(isWanted)
  // A key that did not open may be the signing key, so another key stands in only if its certificate may sign.
  const fault = faults.find(isWanted)?.error ?? bags.faults[0]
  if (fault && !named.some(isForSigning)) throw fault
  const { key, certificate } = choose(named, entries)
  if (!certificate) return { key, certificates: [] }

  const chain = new Set([certificate])
  for (const { issuerKey } of chain) for (const other of all) if (other.subjectKey === issuerKey) chain.add(other)
  const others = all.filter((other) => !chain.has(other) && !entries.some((entry) => entry.certificate === other))
  const certificates = [...chain, ...others]
  return { key: yield* importPrivateKeySteps(key, { certificate: certificates.map(({ der }) => der) }), certificates }
}

/**
 * Reads the certificates of a `.p12` or `.pfx` file that stand for signers: those of its private keys, or all of them
 * if it has no private key, as a trust store has none. The certificates of a key's issuers are left out.
 *
 * @throws `ERR_KEY` for a wrong passphrase, or a file that is damaged or has none; `ERR_UNSUPPORTED`; `ERR_LIMIT`
 */
export async function readPkcs12Certificates(
  input: Source,
  options?: Pick<Pkcs12Options, 'passphrase'>,
): Promise<Certificate[]> {
  return runAsync(readPkcs12CertificatesSteps(input, options))
}

export function* readPkcs12CertificatesSteps(
  input: Source,
  options?: Pick<Pkcs12Options, 'passphrase'>,
): Steps<Certificate[]> {
  const bags = yield* open(input, options?.passphrase)
  const all = readUsableCertificates(bags.certificates)
  const { entries, faults } = yield* readEntries(bags.keys, all)
  const signing = entries.filter(isForSigning)
  const own = (signing.length > 0 ? signing : entries).flatMap(({ certificate }) => certificate ?? [])
  const certificates = bags.keys.length > 0 || bags.faults.length > 0 ? own : all
  if (certificates.length > 0) return [...new Set(certificates)]
  const missing = bags.keys.length > 0 ? 'no certificate for its private key' : 'no certificate'
  throw faults[0]?.error ?? bags.faults[0] ?? new X509Error('ERR_KEY', `The PKCS#12 file holds ${missing}.`)
}

function* open(input: Source, passphrase: Pkcs12Options['passphrase']): Steps<Bags> {
  const isPassphrase = passphrase === undefined || typeof passphrase === 'string' || isBytes(passphrase)
  checkArgument(isPassphrase, 'A passphrase must be a string or a Uint8Array.')
  const [given] = readDer(input, 'PKCS12')
  checkLimit('The PKCS#12 file', given.length, LARGEST_FILE, 'bytes')
  const [pfx, password] = [new Uint8Array(given), isBytes(passphrase) ? new Uint8Array(passphrase) : passphrase]
  const { openBags } = yield* loadBags()
  try {
    return yield* openBags(pfx, password)
  } catch (error) {
    throw withCode(error)
  }
}

function withCode(cause: unknown): X509Error {
  if (isCoded(cause)) return cause
  return new X509Error('ERR_KEY', 'The PKCS#12 file is malformed. Check that it is complete and unaltered.', { cause })
}

function* readEntries(keys: readonly KeyBag[], certificates: readonly Certificate[]) {
  const entries: Entry[] = []
  const faults: { name: string | undefined; error: X509Error }[] = []
  for (const { name, pkcs8 } of keys) {
    try {
      const key = yield* importPrivateKeySteps(yield* pkcs8())
      entries.push({ key, name, certificate: yield* certificateOf(key, certificates) })
    } catch (cause) {
      const error = withCode(cause)
      if (!isRefusal(error)) throw error
      faults.push({ name, error })
    }
  }
  return { entries, faults }
}

/** It is found by the key itself, since writers use `localKeyId` in different ways. After a renewal, the newest wins. */
function* certificateOf({ publicKey }: PrivateKey, all: readonly Certificate[]): Steps<Certificate | undefined> {
  for (const certificate of all.toSorted((a, b) => b.notBefore.getTime() - a.notBefore.getTime())) {
    try {
      if (publicKey && sameKey(yield* certificate.publicKeySteps(), publicKey)) return certificate
    } catch (error) {
      if (!isCoded(error)) throw error
    }
  }
  return undefined
}

const isForSigning = ({ certificate }: Entry): boolean => certificate !== undefined && maySign(certificate)

/** Authorities often issue one key for signing and one for encryption in the same file. */
function choose(named: readonly Entry[], entries: readonly Entry[]): Entry {
  if (entries.length === 0)
    throw new X509Error('ERR_KEY', 'The PKCS#12 file holds no private key. Export it again with its key.')
  const chosen = named.length > 1 ? named.filter(isForSigning) : named
  if (chosen.length === 1) return chosen[0]
  const names = entries.map((entry) => (entry.name === undefined ? 'one without a name' : quote(entry.name)))
  throw new X509Error('ERR_KEY', `Choose a key of the PKCS#12 file by its name. It holds: ${names.join(', ')}.`)
}
