// node peers/login.js LIBRARY, in the folder of the workloads. Loads the library by import, and verifies one login.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

const [library] = process.argv.slice(2)
const xml = readFileSync('login.xml', 'utf8')
const certificate = readFileSync('issued.pem', 'utf8')

if (library.startsWith('xmlseal')) {
  const { verify } = await import('@xmlseal/dsig-core')
  // A refusal ends the process with an error.
  verify(xml, library === 'xmlseal' ? { key: certificate } : { trust: { anchors: readFileSync('root.pem', 'utf8') } })
} else if (library === 'xml-crypto') {
  const { SignedXml } = await import('xml-crypto')
  // The caller has to find the Signature. This is the parser that xml-crypto has loaded already, so it is not loaded twice.
  const { DOMParser } = createRequire(createRequire(import.meta.url).resolve('xml-crypto'))('@xmldom/xmldom')
  const verifier = new SignedXml({ publicCert: certificate })
  const document = new DOMParser().parseFromString(xml, 'text/xml')
  verifier.loadSignature(document.getElementsByTagNameNS('http://www.w3.org/2000/09/xmldsig#', 'Signature')[0])
  if (!verifier.checkSignature(xml)) throw new Error('xml-crypto refused the login.')
}
