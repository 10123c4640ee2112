import { digestMethod, SHA256 } from '@xmlseal/digest'
import type { VerifyOptions } from '@xmlseal/dsig-core'
import type { PathOptions } from '@xmlseal/x509'
import { XmlError } from '@xmlseal/xml-nodeset'
import { copySettings, expect, expectFields } from './read.js'

const LEVELS = ['B', 'T', 'LT', 'LTA'] as const

/**
 * The baseline levels of ETSI EN 319 132-1. Each includes those before it.
 *
 * - `B`: signed properties that name the signer's certificate.
 * - `T`: a timestamp on the signature value.
 * - `LT`: the certificates and revocation data that validation needs.
 * - `LTA`: an archive timestamp over all of it.
 */
export type XadesLevel = (typeof LEVELS)[number]

/** Takes the DER of an RFC 3161 TimeStampReq to an authority, and returns the DER of its TimeStampResp. */
export type TimestampSource = (request: Uint8Array) => Promise<Uint8Array>

/** Certificates, CRLs and OCSP responses, to embed in a signature. */
export type ValidationData = Pick<PathOptions, 'certificates' | 'crls' | 'ocspResponses'>

/**
 * Gathers validation data for `certificates`, which are the signer's, the timestamp authorities' and their CAs', in DER
 * and without roots. `known` are all the certificates at hand, among which their issuers may be.
 */
export type ValidationDataSource = (
  certificates: Uint8Array[],
  known: Uint8Array[],
) => ValidationData | Promise<ValidationData>

/** What the levels above B need. An option that the level does not need is ignored. */
export interface LevelOptions {
  /** The level to reach. Default `B`. */
  readonly level?: XadesLevel
  /** The timestamp authority, from level T on. `httpTimestamp` makes one. */
  readonly timestamp?: TimestampSource
  /** What to embed from level LT on, or a function that gathers it after the timestamp. `httpValidationData` makes one. */
  readonly validationData?: ValidationData | ValidationDataSource
  /** The digest method for timestamp requests. Default SHA-256. */
  readonly digestMethod?: string
}

export type Goal = LevelOptions & Required<Pick<LevelOptions, 'level' | 'digestMethod'>>

export const reaches = (level: XadesLevel, wanted: XadesLevel): boolean =>
  LEVELS.indexOf(level) >= LEVELS.indexOf(wanted)

export function expectLevel(level: unknown, name: string): asserts level is XadesLevel {
  expect(LEVELS.includes(level as XadesLevel), name, `one of ${LEVELS.join(', ')}`)
}

export function readValidationData(data: ValidationData): ValidationData {
  const fields = ['certificates', 'crls', 'ocspResponses']
  expectFields(data, 'validationData', fields)
  return copySettings(data, fields)
}

export function readGoal(options: LevelOptions & Pick<VerifyOptions, 'allow'>): Goal {
  const { level = 'B', timestamp, validationData, digestMethod: method = SHA256 } = options
  expectLevel(level, 'level')
  if (level === 'B') return { level, digestMethod: method }
  expect(
    timestamp === undefined || typeof timestamp === 'function',
    'timestamp',
    'a function, such as httpTimestamp makes',
  )
  expect(typeof method === 'string', 'digestMethod', 'a string')
  const { uri, weakness } = digestMethod(method)
  if (weakness && !options.allow?.includes(weakness))
    throw new XmlError(
      'ERR_NOT_ALLOWED',
      `The algorithm ${uri} is refused by default. To accept it, add '${weakness}' to allow.`,
    )
  if (level === 'T') return { level, timestamp, digestMethod: uri }
  const isData = validationData !== undefined && typeof validationData !== 'function'
  return {
    level,
    timestamp,
    digestMethod: uri,
    validationData: isData ? readValidationData(validationData) : validationData,
  }
}
