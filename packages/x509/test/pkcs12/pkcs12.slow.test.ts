import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { defaultSignatureMethod } from '@xmlseal/keys'
import { DerReader } from '@xmlseal/keys/der'
import { needs, refuses, run } from '@xmlseal/test-support'
import { readPkcs12 } from '@xmlseal/x509'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { family, file, folder, openssl } from '../pki.js'

const tests = suite('PKCS#12')
const test = needs(tests, 'openssl')

function exported(password, options = '') {
  const { root, sub, leaf } = family()
  const contents = ['-inkey', leaf.key, '-in', file(root.pem + leaf.pem + sub.pem)]
  return openssl(
    'pkcs12',
    '-export',
    ...contents,
    '-passout',
    `pass:${password}`,
    ...options.split(' ').filter(Boolean),
  )
}

async function signs(bytes, options, subjects = ['CN=Leaf', 'CN=Sub', 'CN=Root']) {
  const { key, certificates } = await readPkcs12(bytes, options)
  assert.equal(
    certificates.map(({ subject }) => subject),
    subjects,
  )
  assert.equal(
    key.certificates,
    certificates.map(({ der }) => der),
  )
  const [method, data] = [defaultSignatureMethod(key), Uint8Array.of(1)]
  assert.ok(await method.verify(await certificates[0].publicKey(), data, await method.sign(key, data)))
}

for (const options of [
  '',
  '-legacy',
  '-legacy -descert -nomaciter',
  '-legacy -keypbe PBE-SHA1-2DES -certpbe PBE-SHA1-RC2-128 -macalg sha512',
  '-legacy -nomac',
  '-nomac',
  '-keypbe NONE -certpbe NONE -macalg sha3-256',
  '-keypbe AES-128-CBC -certpbe DES-EDE3-CBC -macalg sha384',
]) {
  test(`openssl pkcs12 -export ${options}`, async () => {
    for (const passphrase of ['secret', '', 'pässwörd 密码 🔑', 'long'.repeat(30)]) {
      const bytes = exported(passphrase, options)
      await signs(bytes, { passphrase })
      await refuses(() => readPkcs12(bytes, { passphrase: 'other' }), 'ERR_KEY', /passphrase is wrong/)
    }
  })
}

test('the file may be base64, and the passphrase bytes or absent', async () => {
  await signs(exported('é').toString('base64'), { passphrase: Buffer.from('é') })
  await signs(exported(''))
  await refuses(() => readPkcs12(exported('a')), 'ERR_KEY', /Give its passphrase/)
})

test('a password whose octets were widened one by one', async () => {
  await signs(exported(Buffer.from('é').toString('latin1'), '-legacy'), { passphrase: 'é' })
})

/** Open lengths everywhere, and long strings in pieces. Strings that hold the contents are rewritten too. */
function toBer(der, depth) {
  const parts = []
  const open = (tag, ...inner) => Buffer.concat([Buffer.of(tag, 0x80), ...inner, Buffer.of(0, 0)])
  for (const reader = new DerReader(der); reader.peek() !== undefined; ) {
    const tag = reader.peek()
    const element = reader.element()
    let contents = new DerReader(element).contents()
    if (tag === 0x04 && depth > 0 && contents[0] === 0x30 && contents.length > 200)
      contents = toBer(contents, depth - 1)
    const piece = (_, index) => [0x04, contents.subarray(100 * index).subarray(0, 100)]
    const pieces = Array.from({ length: Math.ceil(contents.length / 100) }, piece)
    if (tag & 0x20) parts.push(open(tag, toBer(contents, depth)))
    else if ((tag !== 0x04 && tag !== 0x80) || contents.length < 100) parts.push(element)
    else parts.push(open(tag | 0x20, ...pieces.map(([type, octets]) => Buffer.of(type, octets.length, ...octets))))
  }
  return Buffer.concat(parts)
}

test('BER, with open lengths and split strings', async () => {
  for (const [options, depth] of [
    ['-legacy', 0],
    ['-legacy -nomac', 1],
    ['-nomac', 1],
  ]) {
    const ber = toBer(exported('a', options), depth)
    assert.match(
      openssl('pkcs12', '-legacy', '-in', file(ber), '-passin', 'pass:a', '-nodes').toString(),
      /PRIVATE KEY/,
    )
    await signs(ber, { passphrase: 'a' })
  }
})

needs(tests, 'keytool')("keytool's files, with one key and with several", async () => {
  const store = join(folder, 'store.p12')
  const add = (name, ...args) => {
    const entry = ['-alias', name, '-dname', `CN=${name}`, ...args]
    run('keytool', ['-genkeypair', '-keystore', store, '-storepass', 'secret', ...entry])
    return readFileSync(store)
  }
  const passphrase = 'secret'
  await signs(add('cipher', '-keyalg', 'RSA', '-ext', 'KU=keyEncipherment'), { passphrase }, ['CN=cipher'])
  await signs(add('first', '-keyalg', 'EC'), { passphrase }, ['CN=first'])
  const three = add('second', '-keyalg', 'Ed25519', '-J-Dkeystore.pkcs12.legacy')
  await refuses(() => readPkcs12(three, { passphrase }), 'ERR_KEY', /"first", "second"/)
  await signs(three, { passphrase, name: 'Second' }, ['CN=second'])
})

test('a key without a certificate is read, and certificates without a key are not', async () => {
  const { key, certificates } = await readPkcs12(exported('', '-nocerts'))
  assert.equal([key.type, certificates], ['ec', []])
  await refuses(() => readPkcs12(exported('', '-nokeys')), 'ERR_KEY', /no private key/)
})

test('damaged and unsupported files are refused', async () => {
  const bytes = exported('')
  await refuses(() => readPkcs12(bytes.subarray(0, -9)), 'ERR_KEY', /malformed/)
  await refuses(() => readPkcs12(family().leaf.pem), 'ERR_KEY', /holds a certificate/)
  await refuses(() => readPkcs12(bytes, { passphrase: 1 }), 'ERR_INVALID_ARGUMENT')
  await refuses(() => readPkcs12(exported('', '-legacy -certpbe PBE-SHA1-RC4-128')), 'ERR_UNSUPPORTED', /1\.12\.1\.1/)
})

test('iterations are capped', async () => {
  for (const options of ['', '-nomac', '-legacy -nomac']) {
    const hex = exported('', `${options} -iter 32768`).toString('hex').replaceAll('0203008000', '02037fffff')
    await refuses(() => readPkcs12(Buffer.from(hex, 'hex')), 'ERR_LIMIT', /5000000 iterations/)
  }
})

tests.run()
