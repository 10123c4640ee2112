// node peers/node.js LIBRARY OPERATION FILE, in the folder of the workloads.
// Each line of input is a number of milliseconds to repeat the operation for. The answer is its mean time.
import { readFileSync } from 'node:fs'
import { createInterface } from 'node:readline'

const [library, operation, file] = process.argv.slice(2)
const bytes = readFileSync(file)
const [key, certificate] = ['key.pem', 'cert.pem'].map((name) => readFileSync(name, 'utf8'))
const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#'
const DSIG = 'http://www.w3.org/2000/09/xmldsig#'

function mustHold(verdict) {
  if (verdict !== true) throw new Error(`${library} refused ${file}`)
}

const LIBRARIES = {
  async xmlseal() {
    const [{ sign, verify }, { canonicalize }] = await Promise.all([
      import('@xmlseal/dsig-core'),
      import('@xmlseal/c14n'),
    ])
    return {
      verify: () => verify(bytes, { key: certificate }),
      sign: () => sign(bytes, { key, certificates: certificate }),
      c14n: () => canonicalize(bytes, { algorithm: EXCLUSIVE }),
    }
  },

  async 'xmlseal sync'() {
    const { verifySync } = await import('@xmlseal/dsig-core/sync')
    return { verify: () => verifySync(bytes, { key: certificate }) }
  },

  async 'bare RSA'() {
    const { createPrivateKey, sign } = await import('node:crypto')
    const [imported, signedInfo] = [createPrivateKey(key), bytes.subarray(0, 700)]
    return { sign: () => sign('sha256', signedInfo, imported) }
  },

  async 'xml-crypto'() {
    const [{ SignedXml, ExclusiveCanonicalization }, { DOMParser }] = await Promise.all([
      import('xml-crypto'),
      import('@xmldom/xmldom'),
    ])
    const parse = (text) => new DOMParser().parseFromString(text, 'text/xml')
    return {
      verify() {
        const text = bytes.toString()
        const verifier = new SignedXml({ publicCert: certificate })
        verifier.loadSignature(parse(text).getElementsByTagNameNS(DSIG, 'Signature')[0])
        mustHold(verifier.checkSignature(text))
      },
      sign() {
        const signatureAlgorithm = 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256'
        const signer = new SignedXml({
          privateKey: key,
          publicCert: certificate,
          signatureAlgorithm,
          canonicalizationAlgorithm: EXCLUSIVE,
        })
        const transforms = [`${DSIG}enveloped-signature`, EXCLUSIVE]
        signer.addReference({
          xpath: '/*',
          isEmptyUri: true,
          transforms,
          digestAlgorithm: 'http://www.w3.org/2001/04/xmlenc#sha256',
        })
        signer.computeSignature(bytes.toString())
        return signer.getSignedXml()
      },
      c14n: () => Buffer.from(new ExclusiveCanonicalization().process(parse(bytes.toString()).documentElement, {})),
    }
  },

  async xmldsigjs() {
    const { DOMImplementation, DOMParser, XMLSerializer } = await import('@xmldom/xmldom')
    const { setNodeDependencies } = await import('xml-core')
    const { Application, Parse, SignedXml, XmlCanonicalizer } = await import('xmldsigjs')
    const { createPrivateKey, createPublicKey } = await import('node:crypto')
    setNodeDependencies({ DOMImplementation, DOMParser, XMLSerializer, xpath: (await import('xpath')).default })
    Application.setEngine('NodeJS', crypto)
    const algorithm = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' }
    const imported = (keyObject, use) =>
      crypto.subtle.importKey('jwk', keyObject.export({ format: 'jwk' }), algorithm, true, [use])
    const [publicKey, privateKey] = [
      await imported(createPublicKey(certificate), 'verify'),
      await imported(createPrivateKey(key), 'sign'),
    ]
    return {
      async verify() {
        const document = Parse(bytes.toString())
        const verifier = new SignedXml(document)
        verifier.LoadXml(document.getElementsByTagNameNS(DSIG, 'Signature')[0])
        mustHold(await verifier.Verify(publicKey))
      },
      async sign() {
        const signer = new SignedXml()
        const references = [{ uri: '', hash: 'SHA-256', transforms: ['enveloped', 'exc-c14n'] }]
        await signer.Sign(algorithm, privateKey, Parse(bytes.toString()), { references })
        return signer.toString()
      },
      c14n: () => Buffer.from(new XmlCanonicalizer(false, true).Canonicalize(Parse(bytes.toString()))),
    }
  },
}

const work = (await LIBRARIES[library]())[operation]
for await (const line of createInterface({ input: process.stdin })) {
  const start = performance.now()
  let count = 0
  do {
    await work()
    count++
  } while (performance.now() - start < Number(line))
  console.log((performance.now() - start) / count)
}
