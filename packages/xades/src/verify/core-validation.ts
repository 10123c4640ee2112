// Core validation by `verify`, which also tells us the Signature element of its one parse, and the caller's keys.
import {
  type ResolvedKey,
  type TrustChoice,
  type TrustOptions,
  type Verified,
  type VerifyOptions,
  verify,
  type XmlInput,
} from '@xmlseal/dsig-core'
import type { Element } from '@xmlseal/xml-nodeset'
import { allFields, copy, copySettings, expect, isDate, isRecord } from '../options/read.js'
import { ambiguousSignature, findParts, signatureTest } from '../syntax/signature-parts.js'
import { Evidence, type EvidenceOptions } from './evidence.js'
import type { CallersKeys } from './signer.js'

export interface CoreValidation extends CallersKeys {
  readonly verified: Verified
  readonly signature: Element
  /** With `trust`: what was read to choose the time of validation, and that time. */
  readonly provisional?: { readonly evidence: Evidence; readonly at: Date }
}

/** The fields that `trust` and `timestampTrust` share. */
export const TRUST_FIELDS = [
  'anchors',
  'certificates',
  'crls',
  'ocspResponses',
  'at',
  'requireRevocationStatus',
  'allow',
  'signer',
]

function ownTrust(trust: TrustOptions): TrustOptions {
  expect(isRecord(trust as unknown), 'trust', 'an object')
  expect(trust.at === undefined || isDate(trust.at), 'trust.at', 'a valid Date')
  return copySettings(trust, TRUST_FIELDS)
}

export async function validateCore(
  xml: XmlInput,
  options: VerifyOptions<TrustChoice>,
  settings: Omit<EvidenceOptions, 'trust'>,
): Promise<CoreValidation> {
  const { signature: choice, resolveKey } = options
  const givenTrust = typeof options.trust === 'function' ? options.trust : options.trust && ownTrust(options.trust)
  const isChosen = signatureTest(choice, 'signature')
  let signature: Element | undefined
  let pinned: ResolvedKey = copy(options.key)
  let trust: TrustOptions | undefined
  let provisional: CoreValidation['provisional']

  function noteSignature(element: Element, index: number): boolean {
    if (choice === undefined && index > 0) throw ambiguousSignature('signature')
    if (!isChosen(element, index)) return false
    signature = element
    return true
  }

  async function trustAtProvedTime(element: Element): Promise<TrustOptions> {
    trust = typeof givenTrust === 'function' ? ownTrust(await givenTrust(element)) : (givenTrust as TrustOptions)
    const parts = findParts(element)
    if (!parts) return trust
    const evidence = await Evidence.read(parts, { ...settings, trust })
    provisional = { evidence, at: await evidence.provisionalTime() }
    return evidence.pathOptions(trust, provisional.at)
  }

  const noteResolved: VerifyOptions['resolveKey'] = async (keyInfo) => {
    pinned = copy(await resolveKey?.(keyInfo))
    return pinned
  }

  const verified = await verify(xml, {
    ...allFields(options),
    signature: noteSignature,
    trust: givenTrust && trustAtProvedTime,
    resolveKey: typeof resolveKey === 'function' ? noteResolved : resolveKey,
  })
  return { verified, signature: signature as Element, pinned, trust, provisional }
}
