// Short names for algorithm URIs.
import * as c14n from '@xmlseal/c14n'
import { digestMethods } from '@xmlseal/digest'
import { signatureMethods } from '@xmlseal/keys'
import { BASE64, ENVELOPED_SIGNATURE, type TransformStep } from '@xmlseal/transforms'
import { UsageError } from '../failure.js'
import { oneOf } from './flags.js'

/** The fragment of the URI, as in `rsa-sha256`. */
export const shortName = (uri: string): string => /#(.+)$/.exec(uri)?.[1] ?? uri

/** A URI stands for itself. */
export function algorithmUri(
  flag: string,
  name: string | undefined,
  known: readonly { uri: string }[],
): string | undefined {
  if (name === undefined || name.includes(':')) return name
  const found = known.find(({ uri }) => shortName(uri).toLowerCase() === name.toLowerCase())
  if (found) return found.uri
  throw new UsageError(
    `${flag} takes a URI or one of ${known.map(({ uri }) => shortName(uri)).join(', ')}. It does not take "${name}".`,
  )
}

const CANONICALIZATIONS = {
  '1.0': [c14n.C14N, c14n.C14N_WITH_COMMENTS],
  '1.1': [c14n.C14N_11, c14n.C14N_11_WITH_COMMENTS],
  exclusive: [c14n.EXCLUSIVE_C14N, c14n.EXCLUSIVE_C14N_WITH_COMMENTS],
  minimal: [c14n.MINIMAL_C14N, c14n.MINIMAL_C14N],
}

export function canonicalizationUri(flag: string, name: string, comments = false): string {
  const family = c14n.findCanonicalizationMethod(name)?.family
  if (family && !comments) return name
  const names = Object.keys(CANONICALIZATIONS) as (keyof typeof CANONICALIZATIONS)[]
  return CANONICALIZATIONS[family ?? oneOf(flag, name, names)][Number(comments)]
}

const TRANSFORMS: Readonly<Record<string, string>> = { enveloped: ENVELOPED_SIGNATURE, base64: BASE64 }

/** For `sign --transform`. Exclusive canonicalization is given the PrefixList. */
export function transformStep(name: string, inclusivePrefixes: readonly string[]): TransformStep {
  if (!name.includes(':')) oneOf('--transform', name, [...Object.keys(TRANSFORMS), ...Object.keys(CANONICALIZATIONS)])
  const algorithm = name.includes(':') ? name : (TRANSFORMS[name] ?? canonicalizationUri('--transform', name))
  const isExclusive = c14n.findCanonicalizationMethod(algorithm)?.family === 'exclusive'
  return isExclusive && inclusivePrefixes.length > 0 ? { algorithm, inclusivePrefixes } : algorithm
}

/** For `verify --only-algorithms`: a URI, or any name that `sign` takes. */
export function acceptedUri(name: string): string {
  if (Object.hasOwn(CANONICALIZATIONS, name)) return canonicalizationUri('--only-algorithms', name)
  return algorithmUri('--only-algorithms', name, [...signatureMethods, ...digestMethods]) as string
}

export function canonicalizationName(uri: string): string {
  const method = c14n.findCanonicalizationMethod(uri)
  if (!method) return shortName(uri)
  const name = /\d/.test(method.family) ? `C14N ${method.family}` : `${method.family} C14N`
  return method.comments && method.family !== 'minimal' ? `${name} with comments` : name
}
