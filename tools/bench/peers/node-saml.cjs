// node peers/node-saml.cjs LIBRARY FILE, in the folder of the workloads. LIBRARY is the package that node-saml gets for
// xml-crypto. It prints the mean CPU time of a whole login, and of checkSignature alone, in milliseconds.
const { readFileSync } = require('node:fs')
const { createRequire } = require('node:module')

const [library, file] = process.argv.slice(2)
const xml = readFileSync(file, 'utf8')
const certificate = readFileSync('cert.pem', 'utf8')

// This has the effect of the override in package.json.
const fromNodeSaml = createRequire(require.resolve('@node-saml/node-saml'))
const replacement = require(library)
require.cache[fromNodeSaml.resolve('xml-crypto')] = require.cache[require.resolve(library)]

const { SAML } = require('@node-saml/node-saml')
const { DOMParser } = fromNodeSaml('@xmldom/xmldom')

const saml = new SAML({
  callbackUrl: 'https://sp.example.org/acs',
  issuer: 'https://sp.example.org',
  idpCert: certificate,
  wantAssertionsSigned: false,
  // The workload's dates are fixed.
  acceptedClockSkewMs: -1,
})
const SAMLResponse = Buffer.from(xml).toString('base64')

async function login() {
  const { profile } = await saml.validatePostResponseAsync({ SAMLResponse })
  if (!profile.nameID) throw new Error(`${library} gave no user.`)
}

const document = new DOMParser().parseFromString(xml, 'text/xml')
const signature = document.getElementsByTagNameNS('http://www.w3.org/2000/09/xmldsig#', 'Signature')[0]

function check() {
  const verifier = new replacement.SignedXml({ publicCert: certificate })
  verifier.loadSignature(signature)
  if (!verifier.checkSignature(xml)) throw new Error(`${library} refused ${file}.`)
}

async function meanTime(action, milliseconds) {
  const start = process.cpuUsage()
  for (let calls = 1; ; calls++) {
    await action()
    const { user, system } = process.cpuUsage(start)
    if (user + system >= milliseconds * 1000) return (user + system) / 1000 / calls
  }
}

/** CPU time includes the compiler's threads, which are busy for the first few thousand calls. */
async function warmTime(action) {
  await meanTime(action, 4000)
  return meanTime(action, 2000)
}

async function main() {
  console.log(JSON.stringify({ check: await warmTime(check), login: await warmTime(login) }))
}

main()
