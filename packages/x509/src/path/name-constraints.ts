// Name constraints: RFC 5280 section 4.2.1.10.

import type { Certificate } from '../certificate/certificate.js'
import { NAME_CONSTRAINTS, SUBJECT_ALT_NAME } from '../certificate/extension-types.js'
import { describe, quote, refusal } from '../certificate/refusal.js'
import { EMAIL_ADDRESS } from '../names/attribute-types.js'
import { directoryName, type GeneralName } from '../names/general-name.js'
import { readName } from '../names/name-der.js'
import type { Budget } from './budget.js'

/** Checks the names of `certificates` against the constraints of a CA above them. */
export function checkNameConstraints(ca: Certificate, certificates: readonly Certificate[], budget: Budget): void {
  const constraints = ca.extensions.get(NAME_CONSTRAINTS)
  if (!constraints) return
  for (const certificate of certificates) {
    for (const name of namesOf(certificate)) {
      budget.spend('name comparisons', 1 + constraints.permitted.length + constraints.excluded.length)
      const permitted = constraints.permitted.filter(({ form }) => form === name.form)
      const excluded = constraints.excluded.filter(({ form }) => form === name.form)
      // A name that cannot be compared is neither inside a permitted subtree nor outside an excluded one.
      const isPermitted = permitted.length === 0 || permitted.some((base) => within(name, base) === true)
      if (isPermitted && excluded.every((base) => within(name, base) === false && !wildcardCovers(name, base))) continue
      const which = `${name.form} ${quote(name.text)}`
      throw refusal(certificate, `has the ${which}, which the name constraints of ${describe(ca)} do not admit`)
    }
  }
}

function namesOf({ encoded, extensions }: Certificate): GeneralName[] {
  const name = readName(encoded.subject)
  const addresses = name.flat().filter(({ type }) => type === EMAIL_ADDRESS)
  return [
    ...(name.length > 0 ? [directoryName(name)] : []),
    ...addresses.map(({ value }): GeneralName => ({ form: 'rfc822Name', value: `${value}`, text: `${value}` })),
    ...(extensions.get(SUBJECT_ALT_NAME) ?? []),
  ]
}

/** Whether the name lies in the subtree, or `undefined` when that cannot be told. */
function within({ form, value }: GeneralName, { value: base }: GeneralName): boolean | undefined {
  switch (form) {
    case 'directoryName':
      return value.startsWith(base)
    case 'dNSName':
      return hostWithin(value, base) || hostWithin(value, `.${base}`)
    case 'rfc822Name':
      return addressWithin(value, base)
    case 'uniformResourceIdentifier': {
      const host = /^[a-z][a-z\d+.-]*:\/\/(?:[^/?#@\\]*@)?([\w.-]+)(?::\d*)?(?:[/?#]|$)/i.exec(value)?.[1]
      return host === undefined || /^[\d.]+$/.test(host) ? undefined : hostWithin(host, base)
    }
    case 'iPAddress':
      return networkHolds(base, value)
    default:
      return undefined
  }
}

const plainHost = (host: string) => host.toLowerCase().replace(/\.$/, '')

/** `example.com` is that host, and `.example.com` every host below it. */
function hostWithin(host: string, base: string): boolean {
  return base === '' || base.startsWith('.')
    ? plainHost(host).endsWith(plainHost(base))
    : plainHost(host) === plainHost(base)
}

/** `*.example.com` speaks for an excluded `secret.example.com`. */
function wildcardCovers({ form, value }: GeneralName, { value: base }: GeneralName): boolean {
  return form === 'dNSName' && plainHost(value) === plainHost(base).replace(/^[^.]+/, '*')
}

function addressWithin(address: string, base: string): boolean | undefined {
  const at = address.lastIndexOf('@')
  if (at < 1) return undefined
  const mailbox = base.slice(0, base.lastIndexOf('@') + 1)
  return (
    (!mailbox || mailbox === address.slice(0, at + 1)) && hostWithin(address.slice(at + 1), base.slice(mailbox.length))
  )
}

/** Both are hexadecimal. The network is an address and a mask. */
function networkHolds(network: string, address: string): boolean | undefined {
  if (![8, 32].includes(address.length) || ![16, 64].includes(network.length)) return undefined
  if (network.length !== 2 * address.length) return false
  const mask = BigInt(`0x${network.slice(address.length)}`)
  return (BigInt(`0x${address}`) & mask) === (BigInt(`0x${network.slice(0, address.length)}`) & mask)
}
