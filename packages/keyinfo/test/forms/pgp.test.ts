import { createHash, createPublicKey, verify } from 'node:crypto'
import { importPublicKeys } from '@xmlseal/keys'
import { needs, refuses, run, temporaryFolder } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { base64, hex, newKey, read, readDocument, rsa, written } from '../support.js'

const pgpData = (packet, id) =>
  `<PGPData>${id ? `<PGPKeyID>${id}</PGPKeyID>` : ''}<PGPKeyPacket>${base64(packet)}</PGPKeyPacket></PGPData>`
const keyIn = async (packet, id) => (await read(pgpData(packet, id))).keys[0]
const hexAsBase64 = (digits) => base64(Buffer.from(digits, 'hex'))

/** Whether `key` made this version 4 signature of `data`, which gpg writes with a header of the old format. */
function madeSignature(key, data, packet) {
  const body = packet.subarray(2 + (packet[0] & 3))
  const hashed = body.subarray(0, 6 + body.readUInt16BE(4))
  const signed = Buffer.concat([data, hashed, Buffer.of(4, 255, 0, 0, hashed.length >> 8, hashed.length)])
  const width = key.type === 'rsa' ? key.bits / 8 : key.type === 'ed25519' ? 32 : key.width
  let value = Buffer.alloc(0)
  for (let at = hashed.length + 4 + body.readUInt16BE(hashed.length); at < body.length; ) {
    const length = Math.ceil(body.readUInt16BE(at) / 8)
    value = Buffer.concat([value, Buffer.alloc(width - length), body.subarray(at + 2, at + 2 + length)])
    at += 2 + length
  }
  const options = { key: Buffer.from(key.spki), format: 'der', type: 'spki', dsaEncoding: 'ieee-p1363' }
  if (key.type !== 'ed25519') return verify('sha512', signed, options, value)
  return verify(null, createHash('sha512').update(signed).digest(), options, value)
}

needs(
  test,
  'gpg',
  'gpg-agent',
)("the key in gpg's export verifies gpg's signature", async () => {
  const home = ['--homedir', temporaryFolder()]
  const gpg = (args, input) => run('gpg', [...home, '--batch', '--passphrase', '', ...args], { input })
  const fingerprints = () => `${gpg(['--list-keys', '--with-colons'])}`.match(/(?<=^fpr:+)\w+/gm)
  const data = Buffer.from('data')
  const signatureBy = (id) => gpg(['--local-user', `${id}!`, '--digest-algo', 'SHA512', '--detach-sign'], data)
  try {
    gpg(['--quick-generate-key', 'test', 'ed25519', 'sign'])
    for (const algorithm of ['rsa2048', 'dsa2048', 'nistp256/ecdsa', 'brainpoolP384r1/ecdsa'])
      gpg(['--quick-add-key', fingerprints()[0], algorithm, 'sign'])
    gpg(['--quick-add-key', fingerprints()[0], 'cv25519', 'encr'])
    const keyPacket = gpg(['--export'])
    const ids = fingerprints()

    assert.is(await keyIn(keyPacket, ids.pop()), undefined)
    assert.is((await keyIn(keyPacket)).type, 'ed25519')
    assert.is(ids.length, 5)
    for (const fingerprint of ids) {
      const signature = signatureBy(fingerprint)
      const keyId = fingerprint.slice(-16)
      for (const id of [hexAsBase64(keyId), hexAsBase64(fingerprint), keyId, `0x${keyId.slice(8)}`])
        assert.ok(madeSignature(await keyIn(keyPacket, id), data, signature), id)
      const pgp = { keyId: Buffer.from(keyId, 'hex'), keyPacket }
      const info = await readDocument(await written({ pgp }, { publicKey: await keyIn(keyPacket, keyId) }))
      assert.equal(Object.values(info.pgp[0]).map(hex), Object.values(pgp).map(hex))
    }

    await refuses(() => keyIn(keyPacket, '0123456789ABCDEF'), 'ERR_KEY', /disagree/)
    const [publicKey] = await importPublicKeys(rsa().spki)
    await refuses(() => written({ pgp: { keyPacket } }, { publicKey }), 'ERR_KEY', /another key/)
    const withSecret = Buffer.concat([keyPacket, gpg(['--export-secret-keys'])])
    await refuses(() => written({ pgp: { keyPacket: withSecret } }), 'ERR_KEY', /secret key/)
    await refuses(() => keyIn(gpg(['--export', '--armor'])), 'ERR_KEY', /not a binary/)
  } finally {
    run('gpgconf', [...home, '--kill', 'gpg-agent'])
  }
})

test('versions 3 and 6 are read, under each form of length', async () => {
  const n = Buffer.from(createPublicKey(rsa().pem).export({ format: 'jwk' }).n, 'base64url')
  const v3 = [3, 0, 0, 0, 0, 0, 0, 1, 8, 0, ...n, 0, 17, 1, 0, 1]
  const [high, low] = [v3.length >> 8, v3.length & 255]
  for (const header of [[0x99, high, low], [0x9b], [0xc6, 192, v3.length - 192], [0xce, 255, 0, 0, high, low]])
    assert.is(hex((await keyIn([...header, ...v3], base64(n.subarray(-8)))).spki), hex(rsa().spki))

  const { spki } = newKey('ed25519')
  const v6 = [6, 0, 0, 0, 0, 27, 0, 0, 0, 32, ...spki.subarray(-32)]
  const fingerprint = createHash('sha256')
    .update(Buffer.of(0x9b, 0, 0, 0, 42, ...v6))
    .digest()
  assert.is(hex((await keyIn([0xc6, 42, ...v6], base64(fingerprint.subarray(0, 8)))).spki), hex(spki))
})

test('an ID may stand alone, and a damaged packet is refused', async () => {
  const { pgp, unknown } = await read('<PGPData><PGPKeyID>AQIDBAUGBwg=</PGPKeyID><x:a/></PGPData>')
  assert.equal([hex(pgp[0].keyId), pgp[0].keyPacket, unknown.length], ['0102030405060708', undefined, 1])
  assert.is(await keyIn([0xc6, 1, 9], 'AQIDBAUGBwg='), undefined)
  for (const packet of [[0xc6], [0xc6, 9, 4], [0xc6, 224, 4], [0xc6, 8, 4, 0, 0, 0, 0, 1, 255, 255]])
    await refuses(() => keyIn(packet), 'ERR_KEY')
  await refuses(() => keyIn(Array(1000).fill([0xc6, 1, 9]).flat(), 'AQIDBAUGBwg='), 'ERR_LIMIT')
  await refuses(() => read('<PGPData><PGPKeyPacket/><PGPKeyID/></PGPData>'), 'ERR_SIGNATURE_MALFORMED')
})

test.run()
