import { needs, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { scratch } from '../command.js'

test('every command has help with examples', () => {
  const { ok, xmlseal } = scratch()
  for (const name of ['sign', 'verify', 'c14n', 'explain', 'extend', 'keygen']) {
    assert.match(ok('--help'), `  ${name} `)
    assert.match(ok(`${name} --help`), `Examples:\n  xmlseal ${name}`)
  }
  assert.match(ok('--version'), /^\d+\.\d+\.\d+\n$/)
  assert.is(xmlseal('').status, 2)
})

test('wrong usage and unreadable files give status 2', () => {
  const { fails } = scratch()
  const signed = 'verify invoice.signed.xml'
  const usages = [
    'seal',
    'verify --key cert.pem',
    signed,
    `${signed} --key`,
    `${signed} --kee cert.pem`,
    `${signed} --key cert.pem --insecure-embedded-key`,
    `${signed} --key cert.pem --allow everything`,
    `${signed} --key cert.pem --limit deep=1`,
    `${signed} --key cert.pem --signature first`,
    `${signed} --key cert.pem --crl cert.pem`,
    `${signed} --insecure-embedded-key=false`,
    'verify - --key -',
    'sign invoice.xml',
    'sign invoice.xml --key key.pem --key key.pem',
    'sign invoice.xml --key key.pem --digest sha257',
    'c14n invoice.xml invoice.xml',
    'c14n invoice.xml --id a --stream',
  ]
  for (const line of usages) fails(line, 2, 'ERR_USAGE', { input: scratch().read('cert.pem') })
  const files = [
    'verify none.xml --key cert.pem',
    'verify . --key cert.pem',
    `${signed} --key none.pem`,
    'c14n none.xml --stream',
    'c14n invoice.xml -o none/out.xml',
  ]
  for (const line of files) fails(line, 2, 'ERR_FILE')
  fails(`${signed} --key invoice.xml`, 2, 'ERR_KEY')
  fails('sign invoice.xml --key cert.pem', 2, 'ERR_KEY')
  fails('c14n invoice.xml --xpath //[', 2, 'ERR_XPATH')
})

const SAMPLE = `<?pi?><!--c--><r xmlns:p="urn:p" xml:lang="en"><a b='1' Id="x"><p:c/></a></r>`

needs(test, 'xmllint')('c14n writes what xmllint writes', () => {
  const { ok } = scratch()
  for (const [name, flag] of [
    ['1.0', '--c14n'],
    ['1.1', '--c14n11'],
    ['exclusive', '--exc-c14n'],
  ])
    for (const stream of ['', '--stream']) {
      const expected = String(run('xmllint', ['--nonet', flag, '-'], { input: SAMPLE }))
      assert.is(ok(`c14n - --algorithm ${name} --comments ${stream}`, { input: SAMPLE }), expected)
    }
})

test('c14n takes an id, an XPath subset, and entities that are mapped', () => {
  const { ok, fails, write } = scratch()
  const input = SAMPLE
  assert.is(ok('c14n - --id x', { input }), '<a xmlns:p="urn:p" Id="x" b="1" xml:lang="en"><p:c></p:c></a>')
  assert.is(
    ok('c14n - --id x --algorithm exclusive --inclusive-prefixes p', { input }),
    '<a xmlns:p="urn:p" Id="x" b="1"><p:c></p:c></a>',
  )
  assert.is(
    ok('c14n - --xpath //a|//@b|//q:c --ns q=urn:p --algorithm exclusive', { input }),
    '<a b="1"><p:c></p:c></a>',
  )
  fails('c14n - --id y', 1, 'ERR_UNRESOLVED', { input })
  write('part.txt', 'inside')
  const withEntity = { input: '<!DOCTYPE r [<!ENTITY e SYSTEM "part.txt">]><r>&e;</r>' }
  fails('c14n -', 1, 'ERR_NOT_ALLOWED', withEntity)
  fails('c14n - --allow dtd', 1, 'ERR_UNRESOLVED', withEntity)
  assert.is(ok('c14n - --allow dtd --map part.txt=part.txt', withEntity), '<r>inside</r>')
})

test.run()
