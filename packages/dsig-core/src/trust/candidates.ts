// Rule 11: KeyInfo suggests candidates, and the signature and the caller's trust decide.
import type { Steps } from '@xmlseal/digest/internal'
import type { KeyInfo } from '@xmlseal/keyinfo'
import type { PublicKey, SecretKey } from '@xmlseal/keys'
import type { Element } from '@xmlseal/xml-nodeset'
import type { KeyBudget } from './key-budget.js'

export type Key = PublicKey | SecretKey

/** The keys to try for one signature, in order. */
export interface Candidates {
  readonly keys: readonly Key[]
  /** The error to report if no key verifies the signature: that of a key in `KeyInfo` which could not be read. */
  readonly fault?: unknown
  /** Present when the document chose the keys. */
  readonly budget?: KeyBudget
  /** Present when the keys are not trusted yet. It returns the validated certificate path, or throws. */
  vouch?(key: Key): Steps<Uint8Array[]>
}

/** It calls `readKeyInfo` only if it needs what `KeyInfo` says. */
export type TrustSource = (readKeyInfo: () => Steps<KeyInfo | undefined>, signature: Element) => Steps<Candidates>

const WITHOUT_KEY = /^(KeyName|MgmtData|X509(IssuerSerial|SubjectName|SKI|Digest|CRL))$/

/** Why the first declaration that might have held the signer's key was passed over. */
export const keyFault = (keyInfo: KeyInfo | undefined): Error | undefined =>
  keyInfo?.unreadable?.find(({ element }) => !WITHOUT_KEY.test(element.localName))?.error

/** When there is no candidate at all, a garbled hint is the likely reason too. */
export const anyFault = (keyInfo: KeyInfo | undefined): Error | undefined =>
  keyFault(keyInfo) ?? keyInfo?.unreadable?.[0]?.error
