// Certificates, keys and signature values as they come in the field.

import { createHash, createPrivateKey, privateEncrypt, sign as rawSign } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { sign } from '@xmlseal/dsig-core'
import { needs, refuses } from '@xmlseal/test-support'
import { template, xmlsecSign, xmlsecVerify } from '@xmlseal/test-support/peers'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { derOf, family, issue } from '../../../x509/test/pki.ts'
import { verify } from '../both-forms.ts'
import {
  base64Of,
  bothAccept,
  bothRefuse,
  carrying,
  certificate,
  edit,
  key,
  MORE,
  newKey,
  resigned,
  signatureValue,
  text,
  withKeyInfo,
  withValue,
} from '../support.ts'

const peerTest = needs(test, 'xmlsec1', 'openssl')
const ECDSA = `${MORE}ecdsa-sha256`
const signedWith = (own, method, rest, certificates) =>
  text(xmlsecSign(`<r>${template({ method, rest })}</r>`, { key: own, certificates }))

peerTest('certificates of version 1, with a negative serial, or with one above 2^53', async () => {
  const { root, leaf } = family()
  const own = readFileSync(leaf.key, 'utf8')
  for (const serial of [7n, -129n, 2n ** 53n + 1n, 2n ** 158n + 1n]) {
    const [odd, neighbour] = [serial, serial - 1n].map(
      (serial) => issue('Odd', { issuer: root, key: leaf.key, serial }).pem,
    )
    const pointing = await sign('<r/>', {
      key: own,
      certificates: odd,
      keyInfo: { issuerSerial: true, certificates: false },
    })
    assert.match(pointing, `X509SerialNumber>${serial}<`)
    const signer = ({ serialNumber }) => serialNumber === serial
    for (const xml of [pointing, signedWith(own, ECDSA, '<ds:KeyInfo><ds:X509Data/></ds:KeyInfo>', [odd])]) {
      const result = await verify(xml, { trust: { anchors: root.pem, certificates: [neighbour, odd], signer } })
      assert.equal(Buffer.from(result.certificate), derOf(odd))
    }
  }
})

peerTest('a chain in any order, over several X509Data, or with a certificate twice', async () => {
  const { root, sub, leaf } = family()
  const xml = signedWith(readFileSync(leaf.key, 'utf8'), ECDSA)
  for (const order of ['012', '021', '102', '120', '201', '210', '0011']) {
    const chain = [...order].map((index) => [leaf, sub, root][index].pem)
    for (const content of [carrying(...chain), chain.map((pem) => carrying(pem)).join('')])
      for (const options of [{ trust: { anchors: root.pem } }, { insecureEmbeddedKey: true }])
        assert.equal(Buffer.from((await verify(withKeyInfo(xml, content), options)).certificate), derOf(leaf.pem))
  }
})

peerTest('unusual keys are subject to allow alone', async () => {
  for (const [own, method, allow] of [
    [newKey('rsa', { modulusLength: 2048, publicExponent: 3 }), undefined, []],
    [newKey('rsa', { modulusLength: 2032 }), undefined, ['legacy']],
    [newKey('ec', { namedCurve: 'P-192' }), ECDSA, ['legacy']],
    [newKey('ec', { namedCurve: 'brainpoolP256r1' }), ECDSA, []],
    [newKey('ec', { namedCurve: 'secp256k1' }), ECDSA, []],
  ]) {
    const xml = signedWith(own, method)
    await bothAccept(xml, { key: own, allow })
    if (allow.length > 0) await bothRefuse(xml, { key: own }, 'ERR_NOT_ALLOWED', /'legacy'/)
    const ours = await sign('<r/>', { key: own, allow, keyInfo: { keyValue: true } })
    assert.is(xmlsecVerify(ours, { key: own }), 'valid')
    await verify(ours, { insecureEmbeddedKey: true, allow })
  }
})

peerTest('a modulus with a leading zero, and KeyValue beside a matching certificate', async () => {
  const xml = signedWith(key, undefined, '<ds:KeyInfo><ds:KeyValue/><ds:X509Data/></ds:KeyInfo>', [certificate])
  const padded = edit(xml, /(?<=Modulus>)[^<]+/, (value) => btoa(`\0${atob(value)}`))
  for (const document of [xml, padded])
    assert.equal(
      Buffer.from((await bothAccept(document, { insecureEmbeddedKey: true })).certificate),
      derOf(certificate),
    )
})

peerTest('key rollover: each pinned key is tried, whatever is wrong with the others', async () => {
  const { leaf, sub } = family()
  const others = [sub.pem, certificate, newKey('ec', { namedCurve: 'P-384' }), newKey('ec', { namedCurve: 'P-192' })]
  const xml = signedWith(readFileSync(leaf.key, 'utf8'), ECDSA)
  for (const pinned of [[...others, leaf.pem], [leaf.pem, ...others], sub.pem + leaf.pem])
    assert.equal(Buffer.from((await bothAccept(xml, { key: pinned })).certificate), derOf(leaf.pem))
  await bothRefuse(xml, { key: others.reverse() }, 'ERR_SIGNATURE_MISMATCH', /any of these 3 keys/)
})

test('PEM as it is pasted', async () => {
  for (const paste of [
    base64Of,
    (pem) => pem.replaceAll('\n', ''),
    (pem) => pem.replaceAll('\n', ' '),
    (pem) => pem.replace(/^/gm, '    '),
    (pem) => pem.replaceAll('\n', '\r\n'),
    (pem) => pem.replaceAll('\n', '\\n'),
    (pem) => `Bag Attributes\n    friendlyName: x\n${pem}`,
    () => certificate + key,
  ]) {
    const xml = await sign('<r/>', { key: paste(key), certificates: paste(certificate) })
    assert.equal(Buffer.from((await verify(xml, { key: paste(certificate) })).certificate), derOf(certificate))
  }
  for (const type of ['pkcs8', 'pkcs1']) {
    const encrypted = createPrivateKey(key).export({ type, format: 'pem', cipher: 'aes-256-cbc', passphrase: 'p' })
    await verify(await sign('<r/>', { key: encrypted, passphrase: 'p' }), { key: certificate })
    await refuses(() => sign('<r/>', { key: encrypted }), 'ERR_KEY', /passphrase/)
  }
})

test('an RSA DigestInfo without its NULL is legacy, and nothing looser is accepted', async () => {
  const xml = await sign('<r/>', { key })
  const framed = (before, after = '') =>
    resigned(xml, (octets) =>
      privateEncrypt(key, Buffer.from(before + createHash('sha256').update(octets).digest('hex') + after, 'hex')),
    )
  const withoutNull = '302f300b06096086480165030402010420'
  await bothAccept(framed(withoutNull), { key, allow: ['legacy'] })
  await bothRefuse(framed(withoutNull), { key }, 'ERR_SIGNATURE_MISMATCH')
  for (const loose of [framed(withoutNull, '00'), framed('')])
    await bothRefuse(loose, { key, allow: ['legacy'] }, 'ERR_SIGNATURE_MISMATCH')
})

test('an ECDSA value in DER, or of the wrong width, is refused, naming that', async () => {
  const own = newKey()
  const xml = await sign('<r/>', { key: own })
  for (const wrong of [
    resigned(xml, (octets) => rawSign('sha256', octets, own)),
    withValue(xml, signatureValue(xml).subarray(1)),
  ])
    await bothRefuse(wrong, { key: own }, 'ERR_SIGNATURE_MALFORMED', /r and s at fixed width/)
})

peerTest('ECDSA and DSA values keep their width when r or s starts with a zero byte', async () => {
  for (const [own, width] of [
    [newKey(), 32],
    [newKey('dsa', { modulusLength: 1024, divisorLength: 160 }), 20],
  ]) {
    // One signature in 256 has each.
    const wanted = new Set([0, width])
    while (wanted.size > 0) {
      const xml = await sign('<r/>', { key: own, allow: ['legacy'] })
      const value = signatureValue(xml)
      assert.is(value.length, 2 * width)
      for (const at of wanted) {
        if (value[at] !== 0) continue
        wanted.delete(at)
        assert.is(xmlsecVerify(xml, { key: own }), 'valid')
        await verify(xml, { key: own, allow: ['legacy'] })
      }
    }
  }
})

test('a key and a certificate that do not belong together are refused before anything else', async () => {
  for (const own of [newKey(), newKey('rsa', { modulusLength: 1024 })])
    await refuses(
      () => sign('not even XML', { key: own, certificates: certificate }),
      'ERR_KEY',
      /do not belong together/,
    )
})

test.run()
