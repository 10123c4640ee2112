// The three maps of a SignedXml, which are its allow-list: an algorithm that has no entry is refused.
import { C14N, C14N_WITH_COMMENTS, EXCLUSIVE_C14N, EXCLUSIVE_C14N_WITH_COMMENTS } from '@xmlseal/c14n'
import { SHA1, SHA256, SHA512 } from '@xmlseal/digest'
import { HMAC_SHA1, RSA_PSS_SHA256, RSA_SHA1, RSA_SHA256, RSA_SHA512 } from '@xmlseal/keys'
import { ENVELOPED_SIGNATURE } from '@xmlseal/transforms'
import { fail, leftOut } from '../errors.js'
import type { CanonicalizationOrTransformationAlgorithm, HashAlgorithm, SignatureAlgorithm } from '../types.js'
import { hashClass, signatureClass } from './built-in.js'
import {
  C14nCanonicalization,
  C14nCanonicalizationWithComments,
  EnvelopedSignature,
  ExclusiveCanonicalization,
  ExclusiveCanonicalizationWithComments,
} from './canonicalization.js'

type Table<Algorithm> = Readonly<Record<string, new () => Algorithm>>

export interface Tables {
  readonly CanonicalizationAlgorithms: Table<CanonicalizationOrTransformationAlgorithm>
  readonly HashAlgorithms: Table<HashAlgorithm>
  readonly SignatureAlgorithms: Table<SignatureAlgorithm>
}

const tableOf = <Algorithm>(classFor: (uri: string) => new () => Algorithm, ...uris: string[]): Table<Algorithm> =>
  Object.fromEntries(uris.map((uri) => [uri, classFor(uri)]))

export const TRANSFORMS: Tables['CanonicalizationAlgorithms'] = {
  [C14N]: C14nCanonicalization,
  [C14N_WITH_COMMENTS]: C14nCanonicalizationWithComments,
  [EXCLUSIVE_C14N]: ExclusiveCanonicalization,
  [EXCLUSIVE_C14N_WITH_COMMENTS]: ExclusiveCanonicalizationWithComments,
  [ENVELOPED_SIGNATURE]: EnvelopedSignature,
}
export const HASHES: Table<HashAlgorithm> = tableOf(hashClass, SHA1, SHA256, SHA512)
export const RSA: Table<SignatureAlgorithm> = tableOf(signatureClass, RSA_SHA1, RSA_SHA256, RSA_PSS_SHA256, RSA_SHA512)
export const HMAC: Table<SignatureAlgorithm> = tableOf(signatureClass, HMAC_SHA1)

/** A call reads a copy, so that a later change cannot affect it. */
export const copyTables = (tables: Tables): Tables => ({
  CanonicalizationAlgorithms: { ...tables.CanonicalizationAlgorithms },
  HashAlgorithms: { ...tables.HashAlgorithms },
  SignatureAlgorithms: { ...tables.SignatureAlgorithms },
})

function entryOf<Algorithm>(table: Table<Algorithm>, kind: string, uri: string): new () => Algorithm {
  const entry = Object.hasOwn(table, uri) ? table[uri] : undefined
  return entry || fail('ERR_UNSUPPORTED', `${kind} algorithm '${uri}' is not supported`)
}

export const transformClass = (tables: Tables, uri: string): (new () => CanonicalizationOrTransformationAlgorithm) =>
  entryOf(tables.CanonicalizationAlgorithms, 'canonicalization', uri)

export const isCustomTransform = (tables: Tables, uri: string): boolean =>
  transformClass(tables, uri) !== TRANSFORMS[uri]

export function requireHash(tables: Tables, uri: string): void {
  if (entryOf(tables.HashAlgorithms, 'hash', uri) !== HASHES[uri]) leftOut(`The custom hash algorithm '${uri}'`)
}

/** The caller's own algorithm for this URI, or undefined for a built-in one. */
export function customSignatureAlgorithm(tables: Tables, uri: string): SignatureAlgorithm | undefined {
  const Algorithm = entryOf(tables.SignatureAlgorithms, 'signature', uri)
  return Algorithm === RSA[uri] || Algorithm === HMAC[uri] ? undefined : new Algorithm()
}
