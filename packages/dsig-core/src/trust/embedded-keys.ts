// The `insecureEmbeddedKey` option: whichever candidate in KeyInfo verifies the signature is taken.
import { findCandidatesSteps } from '@xmlseal/keyinfo/internal'
import { XmlError } from '@xmlseal/xml-nodeset'
import { anyFault, keyFault, type TrustSource } from './candidates.js'
import { KeyBudget } from './key-budget.js'

export function embeddedKeys(): TrustSource {
  const budget = new KeyBudget()
  return function* (readKeyInfo) {
    const keyInfo = yield* readKeyInfo()
    if (keyInfo) budget.chargeReading(keyInfo)
    const found = keyInfo && (yield* findCandidatesSteps(keyInfo))
    const fault = keyFault(keyInfo) ?? found?.fault
    if (found?.keys.length) return { keys: found.keys, fault, budget }
    throw (
      fault ??
      anyFault(keyInfo) ??
      new XmlError('ERR_KEY', "The signature carries no key. Pass the signer's certificate as key.")
    )
  }
}
