// What must work on every runtime. A case whose name starts with "signs" returns a document for xmlsec1 to verify.
import { canonicalize, canonicalizeStream } from '@xmlseal/c14n'
import { explain, sign, signStream, verify, verifyAll, verifyStream } from '@xmlseal/dsig-core'
import { signSync, verifyAllSync, verifySync } from '@xmlseal/dsig-core/sync'
import { concatBytes } from '@xmlseal/xml-nodeset'
import { bytesOf, refused, same, textOf, utf8 } from './check.js'
import { type Fixtures, SECRET } from './fixtures.js'

type Case = (fixtures: Fixtures) => Promise<string | undefined> | Promise<void>

const altered = (xml: string): string => xml.replace('102.00', '902.00')

/** The runtime's own kind of stream, in chunks that split characters. */
function streamOf(text: string): AsyncIterable<Uint8Array> {
  const bytes = utf8(text)
  let at = 0
  const stream = new ReadableStream<Uint8Array>({
    pull(controller) {
      if (at >= bytes.length) return controller.close()
      controller.enqueue(bytes.slice(at, at + 7))
      at += 7
    },
  })
  return stream as unknown as AsyncIterable<Uint8Array>
}

async function collect(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const all: Uint8Array[] = []
  for await (const chunk of chunks) all.push(chunk.slice())
  return textOf(concatBytes(all))
}

const RSA = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' }
const importRsa = (pem: string, extractable: boolean): Promise<CryptoKey> =>
  crypto.subtle.importKey('pkcs8', bytesOf(pem.replace(/-----.*/g, '')).slice(), RSA, extractable, ['sign'])

export const CASES: Record<string, Case> = {
  // This case is the first, so that no async call has loaded the parts that it needs.
  async 'signs and verifies synchronously, or refuses to where there is no node:crypto'({
    document,
    signed,
    rsa,
    authority,
  }) {
    const key = rsa.certificate
    if (typeof process === 'undefined') {
      await refused(() => verifySync(signed.rsa, { key }), 'ERR_INVALID_ARGUMENT')
      await refused(() => signSync(document, { key: rsa.key }), 'ERR_INVALID_ARGUMENT')
      return sign(document, { key: rsa.key })
    }
    same(verifySync(signed.rsa, { trust: { anchors: authority.certificate, crls: authority.crl } }).chain?.length, 2)
    same(verifyAllSync(signed.xpath, { key }).length, 1)
    same(verifySync(signed.hmac, { secret: SECRET }).coversDocument, true)
    await refused(() => verifySync(altered(signed.rsa), { key }), 'ERR_DIGEST_MISMATCH')
    await refused(
      () => verifySync(signed.detached, { key, resolve: async () => utf8(document) }),
      'ERR_INVALID_ARGUMENT',
    )
    return signSync(document, { key: rsa.key, certificates: key })
  },

  async 'canonicalizes as xmllint does, from text, bytes and a stream'({ document, canonical }) {
    for (const [algorithm, expected] of Object.entries(canonical)) {
      same(textOf(canonicalize(document, { algorithm })), expected)
      same(textOf(canonicalize(utf8(document), { algorithm })), expected)
      same(await collect(canonicalizeStream(streamOf(document), { algorithm })), expected)
    }
  },

  async 'refuses malformed XML and invalid bytes'() {
    for (const input of ['<a><b></a>', '<a>\uD800</a>', Uint8Array.of(60, 97, 62, 0xc3, 60, 47, 97, 62)])
      await refused(() => canonicalize(input), 'ERR_XML_MALFORMED')
  },

  async 'verifies what xmlsec1 signs, and refuses it changed'({ signed, rsa, ec }) {
    for (const [xml, options] of [
      [signed.rsa, { key: rsa.certificate }],
      [signed.ec, { key: [rsa.certificate, ec.certificate] }],
      [signed.hmac, { secret: SECRET }],
      [signed.rsa, { insecureEmbeddedKey: true }],
    ] as const) {
      const { references, coversDocument } = await verify(xml, options)
      same([coversDocument, references[0].element?.children[0].textContent], [true, 'Café Zürich 𝄞'])
      await refused(() => verify(altered(xml), options), 'ERR_DIGEST_MISMATCH')
      await refused(() => verify(xml.replace('<ds:SignedInfo>', '$& '), options), 'ERR_SIGNATURE_MISMATCH')
    }
  },

  async 'applies an XPath transform'({ signed, rsa }) {
    const options = { key: rsa.certificate }
    same((await verify(altered(signed.xpath), options)).coversDocument, false)
    await refused(() => verify(signed.xpath.replace('Café', 'Cafe'), options), 'ERR_DIGEST_MISMATCH')
  },

  async 'reads a detached reference through the resolver'({ signed, rsa, document }) {
    const key = rsa.certificate
    const { references } = await verify(signed.detached, { key, resolve: () => streamOf(document) })
    same(textOf(references[0].bytes), document)
    await refused(() => verify(signed.detached, { key }), 'ERR_UNRESOLVED')
  },

  async 'validates a certificate path, and heeds a CRL'({ signed, authority, ec }) {
    const trust = { anchors: authority.certificate, crls: authority.crl, requireRevocationStatus: true }
    same((await verify(signed.rsa, { trust })).chain?.length, 2)
    await refused(() => verify(signed.ec, { trust }), 'ERR_REVOKED')
    await refused(() => verify(signed.rsa, { trust: { anchors: ec.certificate } }), 'ERR_UNTRUSTED')
  },

  async 'verifies a stream, and can be aborted'({ signed, rsa }) {
    const key = rsa.certificate
    same((await verifyStream(streamOf(signed.rsa), { key })).coversDocument, true)
    await refused(() => verifyStream(streamOf(altered(signed.rsa)), { key }), 'ERR_DIGEST_MISMATCH')
    const signal = AbortSignal.abort({ code: 'stopped' })
    await refused(() => verifyStream(streamOf(signed.rsa), { key, signal }), 'stopped')
  },

  async 'explains a failure'({ signed }) {
    const { signatures } = await explain(signed.rsa.replace('&#xD;', '').replace('&#13;', ''))
    const [{ status, claimedSigner, digests }] = signatures
    same([status, claimedSigner?.certificate?.subject, digests[0].finding?.cause], ['matches', 'CN=rsa', 'line-ends'])
  },

  'signs a document': ({ document, rsa }) => sign(document, { key: rsa.key, certificates: rsa.certificate }),

  'signs an enveloping signature': ({ document, rsa }) => sign(document, { key: rsa.key, form: 'enveloping' }),

  async 'signs an element, then the whole'({ document, rsa }) {
    const inner = await sign(document, { key: rsa.key, target: '/*/*[1]' })
    const both = await sign(inner, { key: rsa.key })
    same((await verifyAll(both, { key: rsa.certificate })).length, 2)
    return both
  },

  'signs a stream': ({ document, rsa }) => collect(signStream(streamOf(document), { key: rsa.key })),

  'signs with a CryptoKey that cannot be extracted': async ({ document, rsa }) =>
    sign(document, { key: await importRsa(rsa.key, false), certificates: rsa.certificate }),

  async 'signs with a JWK, and verifies with a CryptoKey'({ document, rsa }) {
    const { n, e, ...rest } = await crypto.subtle.exportKey('jwk', await importRsa(rsa.key, true))
    const xml = await sign(document, { key: { n, e, ...rest } })
    await verify(xml, { key: await crypto.subtle.importKey('jwk', { kty: 'RSA', n, e }, RSA, true, ['verify']) })
    return xml
  },

  async 'signs through an external signer'({ document, rsa }) {
    const key = await importRsa(rsa.key, false)
    const signer = {
      sign: async (data: Uint8Array) => new Uint8Array(await crypto.subtle.sign(RSA, key, data.slice())),
    }
    return sign(document, { key: signer, certificates: rsa.certificate })
  },

  async 'refuses a point that is not on its curve, rather than blame the runtime'({ signed }) {
    const coordinate = `${'A'.repeat(42)}E`
    const key = { kty: 'EC', crv: 'P-256', x: coordinate, y: coordinate }
    await refused(() => verify(signed.ec, { key }), 'ERR_KEY')
  },

  async 'takes an out-of-range signature value for a mismatch'({ signed, rsa, ec }) {
    for (const [xml, key, length] of [
      [signed.rsa, rsa.certificate, 256],
      [signed.ec, ec.certificate, 64],
    ] as const)
      for (const byte of ['\x00', '\xff']) {
        const forged = xml.replace(/(<ds:SignatureValue>)[^<]*/, `$1${btoa(byte.repeat(length))}`)
        await refused(() => verify(forged, { key }), 'ERR_SIGNATURE_MISMATCH')
      }
  },
}
