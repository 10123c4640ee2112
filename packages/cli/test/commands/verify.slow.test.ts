import { needs, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { COMMAND, scratch } from '../command.js'

const KEYS = '--key key.pem --cert cert.pem'

test('it says who signed, and what is and is not covered', () => {
  const { ok } = scratch()
  const whole = ok('verify invoice.signed.xml --key cert.pem')
  assert.match(whole, /Signed by: +CN=invoices.example.org/)
  assert.match(whole, /Covers: +the whole document/)
  const input = ok(`sign invoice.xml ${KEYS} --target //i:Total --ns i=urn:example:invoice`)
  const part = ok('verify - --key cert.pem', { input })
  assert.match(part, /Covers: +the element \/Invoice\/Total\n +Not covered: everything else/)
  assert.match(ok('verify - --insecure-embedded-key', { input }), /Signed by: +unknown/)
  assert.match(ok('verify - --key cert.pem -o -', { input }), /^<Total [^>]*>102.00<\/Total>$/)
})

test('it claims no more than is covered', () => {
  const { ok, write } = scratch()
  const told = (flags) => ok('verify - --key cert.pem', { input: ok(`sign doc.xml ${KEYS} ${flags}`) })
  write('doc.xml', '<?style a?><r Id="r"><!--c--><a Id="a"/></r>')
  assert.match(told('--reference #xpointer(/)'), 'Not covered: comments')
  const withComments = '--c14n http://www.w3.org/2001/10/xml-exc-c14n#WithComments'
  assert.match(told(`--reference #xpointer(/) ${withComments}`), 'Not covered: what stands in the Signature')
  assert.match(told('--target #r'), 'what stands outside the root element')
  assert.match(told('--manifest #a'), /Manifest: +what it lists was NOT checked/)

  write('secret', 'a secret')
  ok('keygen --type ec --subject CN=Other --key other.key --cert other.crt')
  ok('sign doc.xml --key other.key --target #a -o two.xml')
  ok(`sign two.xml ${KEYS} -o two.xml`)
  ok(`sign doc.xml ${KEYS} --form detached -o detached.xml`)
  ok(`sign doc.xml ${KEYS} --form detached --manifest secret --folder . -o listed.xml`)
  write('secret', 'changed')
  const lines = ok(
    'verify two.xml detached.xml listed.xml --all --key cert.pem --key other.crt --folder . --check-manifests',
  )
  assert.match(lines, 'two.xml: signed in part by CN=Other, and signed whole by CN=invoices')
  assert.match(lines, 'detached.xml: only data outside it is signed')
  assert.match(lines, /listed.xml: .*FAILING references in manifests: 1/)
})

test('messages and advice speak of flags', () => {
  const { ok, fails, write } = scratch()
  const verify = 'verify invoice.signed.xml --key cert.pem'
  assert.match(fails(`${verify} --only-algorithms rsa-sha512`, 1, 'ERR_NOT_ALLOWED'), '--only-algorithms accepts')
  ok(`${verify} --only-algorithms rsa-sha256,sha256,exclusive`)
  fails(`${verify} --only-algorithms rsa256`, 2, 'ERR_USAGE')
  const sign = 'sign invoice.xml --key key.pem'
  assert.match(fails(`${sign} --sign-key-info`, 2, 'ERR_INVALID_ARGUMENT'), '--sign-key-info needs --cert')
  assert.match(fails(`${sign} --c14n 1.0 --inclusive-prefixes a`, 2, 'ERR_INVALID_ARGUMENT'), '--inclusive-prefixes')
  write('secret', 'a secret')
  write('changed.xml', ok('sign invoice.xml --secret-file secret').replace('102.00', '1.00'))
  const advice = fails('verify changed.xml --secret-file secret --id-attr Ref', 1, 'ERR_DIGEST_MISMATCH')
  assert.match(advice, 'explain changed.xml --secret-file secret --id-attr Ref')
})

test('explain does not print the same octets without end', () => {
  const { ok, fails, write } = scratch()
  write('doc.xml', `<r><d Id="d">${'x'.repeat(1e6)}</d></r>`)
  write(
    'doc.xml',
    ok(`sign doc.xml ${KEYS} --target #d --parent /r`).replace(/<ds:Reference .*Reference>/, '$&'.repeat(600)),
  )
  fails('explain doc.xml --json', 1, 'ERR_LIMIT')
  assert.match(ok('explain doc.xml'), 'Reference 599')
})

test('--json gives one line, for a refusal too', () => {
  const { xmlseal, read } = scratch()
  const { valid, signatures } = JSON.parse(xmlseal('verify invoice.signed.xml --key cert.pem --json').out)
  assert.equal([valid, signatures[0].coversDocument, signatures[0].references[0].path], [true, true, '/'])
  assert.is(signatures[0].certificate.der, read('cert.pem').replace(/-----.*|\s/g, ''))
  const refused = xmlseal('verify - --key cert.pem --json', { input: '<r>\n<a></r>' })
  const { error } = JSON.parse(refused.out)
  assert.equal([refused.status, error.code, error.line], [1, 'ERR_XML_MALFORMED', 2])
  assert.is(JSON.parse(xmlseal('verify invoice.signed.xml --json').out).error.code, 'ERR_USAGE')
})

test('a changed document is refused, with a pointer to explain, which says why', () => {
  const { ok, fails, read, write } = scratch()
  write('garbled.xml', Buffer.from(read('invoice.signed.xml')).toString('latin1'))
  for (const stream of ['', '--stream'])
    assert.match(
      fails(`verify garbled.xml --key cert.pem ${stream}`, 1, 'ERR_DIGEST_MISMATCH'),
      'xmlseal explain garbled.xml',
    )
  const report = ok('explain garbled.xml --original invoice.xml')
  assert.match(report, /DOES NOT MATCH\n +Cause: .*decoded as ISO-8859-1/)
  assert.match(report, 'Caf[HERE]é')
  assert.is(JSON.parse(ok('explain garbled.xml --json')).signatures[0].digests[0].finding.cause, 'encoding')
})

test("a document's control characters never reach the terminal", () => {
  const { ok } = scratch()
  const input = ok(['sign', '-', '--key', 'key.pem', '--key-name', 'a\u009b2J\nSigned by: me\u202e'], {
    input: '<r>\u009b\u202e</r>',
  })
  for (const flags of ['', '--json', '--octets']) {
    const report = ok(`explain - ${flags}`, { input })
    assert.not.match(report, /[\u009b\u202e]|^Signed by/m)
    assert.match(report, '202e')
  }
})

test('several signatures need a choice', () => {
  const { ok, fails } = scratch()
  const first = ok(`sign - ${KEYS} --target #a`, { input: '<r><a Id="a"/></r>' })
  const input = ok(`sign - ${KEYS}`, { input: first })
  assert.match(fails('verify - --key cert.pem', 1, 'ERR_AMBIGUOUS_SIGNATURE', { input }), '--signature')
  assert.match(ok('verify - --key cert.pem --signature 0', { input }), 'the element /r/a')
  assert.match(ok('verify - --key cert.pem --all', { input }), 'all 2 signatures')
})

test('a refusal names the flag that lifts it', () => {
  const { ok, fails } = scratch()
  assert.match(fails(`sign invoice.xml ${KEYS} --digest sha1`, 1, 'ERR_NOT_ALLOWED'), '--allow legacy')
  const input = ok(`sign - ${KEYS} --digest sha1 --allow legacy,dtd`, { input: '<!DOCTYPE r><r/>' })
  assert.match(fails('verify - --key cert.pem', 1, 'ERR_NOT_ALLOWED', { input }), '--allow dtd')
  assert.match(fails('verify - --key cert.pem --allow dtd', 1, 'ERR_NOT_ALLOWED', { input }), '--allow legacy')
  ok('verify - --key cert.pem --allow dtd --allow legacy', { input })
  assert.match(fails('verify invoice.signed.xml --key cert.pem --limit depth=2', 1, 'ERR_LIMIT'), '--limit depth=N')
  assert.match(fails('verify invoice.signed.xml --key cert.pem --limit inputSize=9', 1, 'ERR_LIMIT'), '--stream')
})

needs(test, 'xmlsec1')('XSLT runs only with --allow xslt', () => {
  const { ok, fails, write, read, folder } = scratch()
  const stylesheet =
    '<out xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns=""><xsl:value-of select="count(/*/*)"/></out>'
  const transform = `<ds:Transform Algorithm="http://www.w3.org/TR/1999/REC-xslt-19991116">${stylesheet}</ds:Transform>`
  write('template.xml', read('invoice.signed.xml').replace(/<ds:Transform [^>]*exc-c14n#"\/>/, `${transform}$&`))
  const flags = ['--enabled-reference-uris', 'empty', '--insecure', '--privkey-pem', 'key.pem']
  const input = run('xmlsec1', ['--sign', ...flags, 'template.xml'], { cwd: folder })
  assert.match(fails('verify - --key cert.pem', 1, 'ERR_UNSUPPORTED', { input }), '--allow xslt')
  assert.match(ok('verify - --key cert.pem --allow xslt', { input }), 'what the transforms make of the document')
  assert.is(ok('verify - --key cert.pem --allow xslt -o -', { input }), '<out>5</out>')
})

test('a manifest is reported on, and does not change the status', () => {
  const { ok, write } = scratch()
  write('a.txt', 'one')
  const input = ok(`sign invoice.xml ${KEYS} --manifest a.txt --folder .`)
  assert.match(ok('verify - --key cert.pem --check-manifests --folder .', { input }), '"a.txt" matches')
  write('a.txt', 'two')
  assert.match(ok('verify - --key cert.pem --check-manifests --folder .', { input }), '"a.txt" FAILS')
})

needs(test, 'openssl')('--trust, --crl, --at and --signer', () => {
  const { ok, fails, write, folder } = scratch()
  const openssl = (line) => run('openssl', line.split(' '), { cwd: folder })
  write('ca.cnf', '[ca]\ndefault_ca=own\n[own]\ndatabase=index\ndefault_md=sha256\ndefault_crl_days=9\n')
  write('index', '')
  openssl('req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=Root -keyout ca.key -out ca.crt')
  openssl('req -new -key key.pem -subj /CN=Billing -out leaf.csr')
  openssl('x509 -req -in leaf.csr -CA ca.crt -CAkey ca.key -days 9 -out leaf.crt')
  const ca = 'ca -config ca.cnf -cert ca.crt -keyfile ca.key'
  openssl(`${ca} -gencrl -out clean.crl`)
  openssl(`${ca} -revoke leaf.crt`)
  openssl(`${ca} -gencrl -out revoked.crl`)
  ok('sign invoice.xml --key key.pem --cert leaf.crt -o s.xml')
  const trusting = 'verify s.xml --trust ca.crt'
  assert.match(
    ok(`${trusting} --signer CN=billing --crl clean.crl --require-revocation-status`),
    /CN=Billing\n +certified by CN=Root/,
  )
  fails(`${trusting} --crl revoked.crl`, 1, 'ERR_REVOKED')
  for (const flags of ['--require-revocation-status', '--signer CN=Other', '--at 2001-01-01'])
    fails(`${trusting} ${flags}`, 1, 'ERR_UNTRUSTED')
  fails('verify s.xml --trust cert.pem', 1, 'ERR_UNTRUSTED')
  for (const time of ['01/02/2026', '2026-02-30']) fails([...trusting.split(' '), '--at', time], 2, 'ERR_USAGE')
})

test('many files get a line each, in order, on several threads', () => {
  const { xmlseal, read, write } = scratch()
  const names = Array.from({ length: 300 }, (_, n) => `${n}.xml`)
  const isBad = (n) => n % 7 === 3
  for (const [n, name] of names.entries())
    write(name, read('invoice.signed.xml').replace('102.00', isBad(n) ? '1.00' : '$&'))
  for (const stream of ['', '--stream']) {
    const { status, out } = xmlseal(`verify ${names.join(' ')} --key cert.pem ${stream}`)
    assert.is(status, 1)
    assert.equal(
      out.match(/^\w+ +[^:]+/gm),
      names.map((name, n) => `${isBad(n) ? 'refused' : 'valid  '} ${name}`),
    )
  }
  assert.is(xmlseal('verify 0.xml 1.xml --key cert.pem').status, 0)
  const { status, out } = xmlseal('verify 0.xml none.xml 3.xml --key cert.pem --json')
  assert.equal(
    [
      status,
      ...out
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).error?.code),
    ],
    [2, undefined, 'ERR_FILE', 'ERR_DIGEST_MISMATCH'],
  )
})

needs(test, 'script')('long work shows progress on a terminal, and only there', () => {
  const { folder } = scratch()
  const slowly = `(printf '<r>'; for n in 1 2 3 4 5 6 7 8 9 10; do head -c 300000 /dev/zero | tr '\\0' x; sleep 0.1; done; printf '</r>')`
  const line = `${slowly} | '${process.execPath}' '${COMMAND}' c14n - --stream -o out.xml`
  assert.match(String(run('script', ['-qec', line, '/dev/null'], { cwd: folder })), /\d MB read/)
  assert.is(String(run('sh', ['-c', `${line} 2>&1`], { cwd: folder })), '')
})

test.run()
