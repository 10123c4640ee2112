// Signers with certificates from one authority, made by OpenSSL when they are first needed.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run, temporaryFolder } from '@xmlseal/test-support'
import { key, newKey } from '../support.ts'

export const folder = temporaryFolder()
export const openssl = (...args) => run('openssl', args, { cwd: folder })
export const read = (name) => readFileSync(join(folder, name))
export const write = (name, content) => writeFileSync(join(folder, name), content)

const KEYS = {
  ca: () => newKey(),
  rsa: () => key,
  ec: () => newKey('ec', { namedCurve: 'P-521' }),
  ed25519: () => newKey('ed25519', {}),
}
const made = new Map()

/** The files are NAME.key and NAME.pem. The authority's name has an attribute without an RFC 4514 keyword. */
export function signer(name) {
  if (made.has(name)) return made.get(name)
  const ca = name === 'ca' ? undefined : signer('ca')
  write(`${name}.key`, KEYS[name]())
  const subject = ca ? `/C=DE/SN=Doe/GN=Jo/CN=${name} & co` : '/C=DE/organizationIdentifier=VATDE-123/CN=CA'
  const issuer = ca ? ['-CA', 'ca.pem', '-CAkey', 'ca.key'] : []
  openssl('req', '-x509', '-key', `${name}.key`, '-subj', subject, '-out', `${name}.pem`, ...issuer)
  const certificate = String(read(`${name}.pem`))
  made.set(name, { key: String(read(`${name}.key`)), certificate, chain: ca ? [certificate, ca.certificate] : [] })
  return made.get(name)
}

/** The RSA signer with its chain, under the passphrase "secret". */
export function pkcs12() {
  signer('rsa')
  return openssl(...'pkcs12 -export -inkey rsa.key -in rsa.pem -certfile ca.pem -passout pass:secret'.split(' '))
}
