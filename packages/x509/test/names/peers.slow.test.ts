import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { encode } from '@xmlseal/keys/der'
import { needs, refuses, run } from '@xmlseal/test-support'
import { formatCertificateNames, readCertificates } from '@xmlseal/x509'
import { subjectMatcher } from '@xmlseal/x509/internal'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { rewritten } from '../der.js'
import { derOf, file, folder, issue, once, openssl } from '../pki.js'

const tests = suite('names and other programs')
const test = needs(tests, 'openssl')

const qualified = once(() =>
  issue('/C=DE/organizationIdentifier=VATDE-1/SN=Doe/GN=Jo+serialNumber=7/emailAddress=a@b.test/CN=Jo'),
)

test('an attribute without a keyword of RFC 4514 is written in hexadecimal, or as text on request', async () => {
  const der = derOf(qualified().pem)
  const strict =
    'CN=Jo,1.2.840.113549.1.9.1=#16086140622e74657374,2.5.4.5=#130137+2.5.4.42=#0c024a6f,2.5.4.4=#0c03446f65,2.5.4.97=#0c0756415444452d31,C=DE'
  assert.equal(formatCertificateNames(der), { subject: strict, issuer: strict })
  assert.is(formatCertificateNames(der, 'text').subject, readCertificates(der)[0].subject)
  assert.is(subjectMatcher(strict)(readCertificates(der)[0].subject), 'same')
  await refuses(() => formatCertificateNames(der, 'rfc2253'), 'ERR_INVALID_ARGUMENT')
})

needs(tests, 'java')('Java matches each name with its certificate, whatever the string type', () => {
  const [common, domain] = ['/CN=x', '/DC=x'].map((subject) =>
    derOf(issue(subject, { extensions: ['keyUsage=digitalSignature'] }).pem),
  )
  const typed = (der, tag, octets) => rewritten(der, [0, 5, 0, 0, 1], () => encode(tag, octets))
  const certificates = [
    derOf(qualified().pem),
    derOf(issue('/DC=test/UID=jo/street=Weg 1/ST=Bern/L=Biel/OU=a/O=Zoë, "密" <a=b>;/title=Dr').pem),
    ...[' a ', '#a\\b', 'a\nb\u007f', 'a  b'].map((text) => typed(common, 0x0c, Buffer.from(text))),
    typed(common, 0x13, Buffer.from('a@b_c')),
    typed(common, 0x14, Buffer.from('Zoë', 'latin1')),
    typed(common, 0x14, Buffer.from('plain')),
    typed(common, 0x16, Buffer.from('a@b')),
    typed(common, 0x1e, Buffer.from('Zoë', 'utf16le').swap16()),
    typed(domain, 0x0c, Buffer.from('test')),
    typed(domain, 0x13, Buffer.from('test')),
  ]
  const program = join(folder, 'Match.java')
  writeFileSync(
    program,
    `import java.io.*; import java.nio.file.*; import java.security.cert.*; import javax.security.auth.x500.*;
    class Match { public static void main(String[] paths) throws Exception {
      for (int i = 0; i < paths.length; i += 2) {
        var read = (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(new FileInputStream(paths[i]));
        var name = Files.readString(Path.of(paths[i + 1]));
        System.out.println(new X500Principal(name).equals(read.getSubjectX500Principal()) ? "same" : name);
      } } }`,
  )
  const paths = certificates.flatMap((der) => [file(der), file(formatCertificateNames(der).subject)])
  assert.equal(
    `${run('java', [program, ...paths])}`.trim().split('\n'),
    certificates.map(() => 'same'),
  )
})

test('each format of openssl x509 -subject matches, or is known to be reversed', () => {
  const { path, pem } = issue(
    '/C=CH/O=Zoë, "密" \\+ a\\/b;/OU=x+L=y/organizationIdentifier=NTR-1/emailAddress=a@b.test/CN=#1',
  )
  const [{ subject }] = readCertificates(pem)
  const formats = {
    RFC2253: 'same',
    'RFC2253,-esc_msb': 'same',
    'RFC2253,oid': 'same',
    'RFC2253,dump_all': 'same',
    compat: 'same',
    'multiline,dn_rev': 'same',
    oneline: 'reversed',
    'oneline,-esc_msb': 'reversed',
    'oneline,lname': 'reversed',
    multiline: 'reversed',
    'esc_2253,utf8,sep_semi_plus_space': 'reversed',
  }
  const printed = (format, certificate = path) =>
    `${openssl('x509', '-in', certificate, '-noout', '-subject', '-nameopt', format)}`
  for (const [format, expected] of Object.entries(formats)) {
    assert.is(subjectMatcher(printed(format))(subject), expected, printed(format))
    assert.is(subjectMatcher(printed(format))(subject.replace('C=CH', 'C=DE')), 'different')
  }
  assert.is(subjectMatcher('subject= /C=CH/CN=Zo\\xC3\\xAB\r\n')('CN=Zoë,C=CH'), 'same')
  assert.is(subjectMatcher('CN=a,\n  C=CH')('CN=a,C=CH'), 'same')
  assert.is(subjectMatcher('subject=CN = a')('CN=a'), 'same')
})

tests.run()
