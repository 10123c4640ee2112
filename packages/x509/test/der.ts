// Taking DER apart and putting it together again, to make what OpenSSL does not write.
import { createPrivateKey, sign } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { DerReader, encode } from '@xmlseal/keys/der'

export const members = (der) => {
  const all = []
  for (const reader = new DerReader(new DerReader(der).contents()); reader.peek() !== undefined; )
    all.push(reader.element())
  return all
}

/** The element with one descendant changed. `route` holds the index of the member to enter at each level. */
export function rewritten(der, route, change) {
  if (route.length === 0) return change(der)
  const all = members(der)
  return encode(der[0], ...all.with(route[0], rewritten(all.at(route[0]), route.slice(1), change)))
}

export const at = (der, route) => route.reduce((element, index) => members(element).at(index), der)
export const signedBy = ({ key }, data) => sign('sha256', data, createPrivateKey(readFileSync(key)))

/** A certificate or a CRL with its signed part changed, and signed again. */
export function reissued(der, issuer, change) {
  const [data, algorithm] = members(der)
  const changed = change(data)
  return encode(0x30, changed, algorithm, encode(3, [0], signedBy(issuer, changed)))
}
