import { createHmac, pbkdf2Sync } from 'node:crypto'
import { runSync } from '@xmlseal/digest/internal'
import { DerReader, encode, encodeInteger, encodeOid } from '@xmlseal/keys/der'
import { needs, refuses } from '@xmlseal/test-support'
import { readPkcs12, readPkcs12Certificates } from '@xmlseal/x509'
import { readPkcs12Steps } from '@xmlseal/x509/internal'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { at, members, rewritten } from '../der.js'
import { family, file, issue, newKey, openssl } from '../pki.js'

const tests = suite('PKCS#12 stores')
const test = needs(tests, 'openssl')

const passphrase = 'secret'
const store = (args, password = passphrase) =>
  openssl('pkcs12', '-export', '-passout', `file:${file(password)}`, ...args)
const storeOf = ({ key, path }, ...args) => store(['-inkey', key, '-in', path, '-nomac', ...args])
const signerOf = async (bytes, options) => (await readPkcs12(bytes, { passphrase, ...options })).certificates[0].subject

const SAFES = [1, 1, 0, 0]
const merged = (...stores) =>
  rewritten(stores[0], SAFES, () => encode(0x30, ...stores.flatMap((one) => members(at(one, SAFES)))))

function withPbmac1(pfx, { hash = 'sha256', number = 9, length = 32 } = {}) {
  const sequence = (...parts) => encode(0x30, ...parts)
  const [salt, hmac] = [Buffer.from('saltsalt'), sequence(encodeOid(`1.2.840.113549.2.${number}`), encode(5))]
  const content = new DerReader(at(pfx, [1, 1, 0])).contents()
  const mac = createHmac(hash, pbkdf2Sync(passphrase, salt, 100, length, hash))
    .update(content)
    .digest()
  const parameters = sequence(
    encode(4, salt),
    encodeInteger([100]),
    encodeInteger([length]),
    hash === 'sha1' ? [] : hmac,
  )
  const algorithm = sequence(
    encodeOid('1.2.840.113549.1.5.14'),
    sequence(sequence(encodeOid('1.2.840.113549.1.5.12'), parameters), hmac),
  )
  return sequence(...members(pfx), sequence(sequence(algorithm, encode(4, mac)), encode(4, salt), encodeInteger([1])))
}

test('PBMAC1 is checked', async () => {
  const plain = storeOf(family().leaf, '-keypbe', 'NONE', '-certpbe', 'NONE')
  for (const options of [{}, { hash: 'sha512', number: 11, length: 64 }, { hash: 'sha1', number: 7, length: 20 }]) {
    assert.is(await signerOf(withPbmac1(plain, options)), 'CN=Leaf')
    await refuses(() => signerOf(withPbmac1(plain, options), { passphrase: 'other' }), 'ERR_KEY', /passphrase is wrong/)
  }
  await refuses(() => signerOf(withPbmac1(plain, { length: 1 })), 'ERR_UNSUPPORTED', /MAC key/)
})

test('bytes after the file are ignored', async () => {
  for (const tail of ['\n', '\0'.repeat(100)])
    assert.is(await signerOf(Buffer.concat([storeOf(family().leaf), Buffer.from(tail)])), 'CN=Leaf')
})

test('entries that cannot be used are passed over, unless one may be the signing key', async () => {
  const { root, leaf } = family()
  const agreement = store(['-inkey', newKey('x25519', {}), '-nocerts', '-nomac', '-name', 'agree'])
  const otherPassword = store(['-inkey', root.key, '-in', root.path, '-nomac'], 'other')
  const otherCipher = storeOf(root, '-keypbe', 'CAMELLIA-128-CBC', '-certpbe', 'CAMELLIA-128-CBC')
  const plain = storeOf(root, '-nokeys', '-certpbe', 'NONE')
  const oddCertificate = rewritten(plain, [...SAFES, 0, 1, 0, 0, 0, 1, 0, 1, 0], () => encode(4, encode(0x30)))
  const all = merged(agreement, otherPassword, otherCipher, oddCertificate, storeOf(leaf))
  assert.is(await signerOf(all), 'CN=Leaf')
  await refuses(() => signerOf(all, { name: 'agree' }), 'ERR_UNSUPPORTED')
  const forEncryption = issue('Cipher', { extensions: ['keyUsage=keyAgreement'] })
  await refuses(() => signerOf(merged(otherCipher, storeOf(forEncryption))), 'ERR_UNSUPPORTED')
})

test('a passphrase may be ISO-8859-1 in the file or in the call', async () => {
  const { leaf } = family()
  const spellings = [Buffer.from('pässe', 'latin1'), Buffer.from('pässe')]
  for (const written of spellings) {
    for (const args of [[], ['-legacy']]) {
      const bytes = store(['-inkey', leaf.key, '-in', leaf.path, ...args], written)
      for (const given of [...spellings, 'pässe']) assert.is(await signerOf(bytes, { passphrase: given }), 'CN=Leaf')
    }
  }
})

test("the certificates are the keys' own, or all of a store without keys", async () => {
  const { root, sub, leaf } = family()
  const subjects = async (bytes) => (await readPkcs12Certificates(bytes, { passphrase })).map(({ subject }) => subject)
  assert.equal(await subjects(storeOf(leaf, '-certfile', file(sub.pem + root.pem))), ['CN=Leaf'])
  assert.equal(await subjects(store(['-nokeys', '-in', file(sub.pem + root.pem)])), ['CN=Sub', 'CN=Root'])
  await refuses(() => subjects(storeOf(leaf, '-nocerts')), 'ERR_KEY', /no certificate/)
  await refuses(() => subjects(store(['-nokeys', '-in', root.path], 'other')), 'ERR_KEY', /passphrase is wrong/)
})

test('a file opens without waiting, and its bytes are read at the call', async () => {
  const { leaf } = family()
  for (const args of [[], ['-legacy']]) {
    const [bytes, password] = [store(['-inkey', leaf.key, '-in', leaf.path, ...args]), Buffer.from(passphrase)]
    assert.is(runSync(readPkcs12Steps(bytes, { passphrase }), (what) => new Error(what)).key.type, 'ec')
    const pending = signerOf(bytes, { passphrase: password })
    for (const input of [bytes, password]) input.fill(0)
    assert.is(await pending, 'CN=Leaf')
  }
})

tests('a JKS file is named, with the command that converts it', async () => {
  await refuses(
    () => readPkcs12(Buffer.from('feedfeed0000000200000000', 'hex')),
    'ERR_KEY',
    /JKS.*keytool -importkeystore/,
  )
})

tests.run()
