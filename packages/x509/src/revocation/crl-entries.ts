// The list of revoked certificates: RFC 5280 sections 5.1.2.6 and 5.3. It may have millions of entries, so it stays
// in DER, and an index of two numbers for each entry finds the few that are asked for.

import { INTEGER, OCTET_STRING, OID } from '@xmlseal/keys/der'
import { BerReader } from '@xmlseal/keys/internal'
import type { Certificate } from '../certificate/certificate.js'
import { equalBytes } from '../encoding/bytes.js'
import { BOOLEAN, ENUMERATED, readBoolean, readSerialNumber, readTime } from '../encoding/values.js'
import { readName } from '../names/name-der.js'
import { nameKey } from '../names/name-match.js'
import type { Revocation } from './reasons.js'

const DIRECTORY_NAME = 0xa4

/** The contents of an object identifier under 2.5.29. */
const idCe = (number: number) => Uint8Array.of(0x55, 0x1d, number)
const REASON_CODE = idCe(21)
const CERTIFICATE_ISSUER = idCe(29)
const HARMLESS = [REASON_CODE, idCe(23) /* holdInstructionCode */, idCe(24) /* invalidityDate */]

export class CrlEntries {
  /** The identifier of a critical entry extension that is not understood. */
  readonly unknownCritical: string | undefined
  readonly #list: Uint8Array
  /** For each entry: the low bits of its serial number, where it starts, and the `nameKey`s of its issuer. */
  readonly #fingerprints: number[] = []
  readonly #offsets: number[] = []
  readonly #issuers: ReadonlySet<string>[] = []
  readonly #found = new WeakMap<Certificate, readonly Revocation[]>()

  /** `list` is the contents of revokedCertificates. Only an indirect CRL has entries of other issuers. */
  constructor(list: Uint8Array, issuerKey: string, isIndirect: boolean) {
    this.#list = list
    let issuer = new Set([issuerKey])
    let offset = 0
    for (const entries = open(list); entries.peek() !== undefined; ) {
      const der = entries.element()
      const entry = open(der).enter()
      const serial = entry.contents(INTEGER)
      entry.skip()
      for (const { id, element, critical, value } of extensionsOf(entry)) {
        if (isIndirect && equalBytes(id, CERTIFICATE_ISSUER)) issuer = directoryNames(value)
        else if (critical && !HARMLESS.some((known) => equalBytes(id, known)))
          this.unknownCritical ??= open(element).oid()
      }
      this.#fingerprints.push(serial.reduce((bits, octet) => (bits << 8) | octet, serial[0] & 0x80 ? -1 : 0))
      this.#offsets.push(offset)
      this.#issuers.push(issuer)
      offset += der.length
    }
  }

  find(certificate: Certificate): readonly Revocation[] {
    const found = this.#found.get(certificate) ?? this.#search(certificate)
    this.#found.set(certificate, found)
    return found
  }

  #search({ serialNumber, issuerKey }: Certificate): Revocation[] {
    const fingerprint = Number(BigInt.asIntN(32, serialNumber))
    const found: Revocation[] = []
    const next = (from: number) => this.#fingerprints.indexOf(fingerprint, from)
    for (let index = next(0); index >= 0; index = next(index + 1)) {
      const entry = open(this.#list.subarray(this.#offsets[index])).enter()
      if (readSerialNumber(entry) !== serialNumber || !this.#issuers[index].has(issuerKey)) continue
      const date = readTime(entry)
      const code = extensionsOf(entry).find(({ id }) => equalBytes(id, REASON_CODE))
      found.push({ date, reason: code ? open(code.value).contents(ENUMERATED)[0] : 0 })
    }
    return found
  }
}

const open = (der: Uint8Array) => new BerReader(der, 'CRL', 'ERR_UNTRUSTED')

function extensionsOf(entry: BerReader) {
  const extensions = []
  for (const list = entry.peek() === undefined ? entry : entry.enter(); list.peek() !== undefined; ) {
    const extension = list.enter()
    const element = extension.element(OID)
    const critical = readBoolean(extension, BOOLEAN)
    extensions.push({ element, id: open(element).contents(), critical, value: extension.contents(OCTET_STRING) })
  }
  return extensions
}

function directoryNames(generalNames: Uint8Array): Set<string> {
  const keys = new Set<string>()
  for (const names = open(generalNames).enter(); names.peek() !== undefined; ) {
    if (names.peek() === DIRECTORY_NAME) keys.add(nameKey(readName(names.contents())))
    else names.skip()
  }
  return keys
}
