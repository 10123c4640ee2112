// Runs the built command in a scratch folder that holds the examples.
import { execFile, spawnSync } from 'node:child_process'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, temporaryFolder } from '@xmlseal/test-support'
import * as assert from 'uvu/assert'

export const COMMAND = join(ROOT, 'packages/cli/dist/xmlseal.cjs')

export function scratch() {
  const folder = temporaryFolder()
  cpSync(join(ROOT, 'docs/examples'), folder, { recursive: true })

  function xmlseal(line, { input, env } = {}) {
    const args = Array.isArray(line) ? line : line.split(' ').filter(Boolean)
    const options = { cwd: folder, input, env: { ...process.env, ...env }, maxBuffer: 2 ** 28 }
    const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], options)
    return { status, bytes: stdout, out: String(stdout), err: String(stderr) }
  }

  return {
    folder,
    xmlseal,
    /** Runs a line of shell without blocking, so that a server in the test's own process can answer it. */
    shell: (line) =>
      new Promise((resolve) => {
        const script = `xmlseal() { '${process.execPath}' '${COMMAND}' "$@"; }; ${line}`
        execFile('sh', ['-c', script], { cwd: folder }, (error, out, err) =>
          resolve({ status: error?.code ?? 0, out, err }),
        )
      }),
    path: (name) => join(folder, name),
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    write: (name, content) => writeFileSync(join(folder, name), content),
    ok(line, options) {
      const { status, out, err } = xmlseal(line, options)
      assert.is(status, 0, `${line}: ${err}`)
      return out
    },
    /** Asserts the status and the code, that there is no output, and that there is no stack trace. */
    fails(line, expected, code, options) {
      const { status, out, err } = xmlseal(line, options)
      assert.equal([status, /\[(ERR_\w+)\]/.exec(err)?.[1], out], [expected, code, ''], `${line}: ${status} ${err}`)
      assert.not.match(err, /\n\s+at /)
      return err
    },
  }
}

export const keyDescriptor = (pem, use) =>
  `<KeyDescriptor${use ? ` use="${use}"` : ''}><KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><X509Data>
  <X509Certificate>${pem.replace(/-----.*/g, '')}</X509Certificate></X509Data></KeyInfo></KeyDescriptor>`

/** The SAML metadata of an identity provider. */
export const entity = (id, keys, more = '') =>
  `<EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="${id}">
  <IDPSSODescriptor>${keys}</IDPSSODescriptor>${more}</EntityDescriptor>`

export const TEMPLATE = `<order><item>tea</item><Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo>
  <CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
  <SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
  <Reference URI=""><Transforms><Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/></Transforms>
  <DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><DigestValue/></Reference>
</SignedInfo><SignatureValue/><KeyInfo><X509Data/></KeyInfo></Signature></order>`
