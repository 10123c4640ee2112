// signStream with transforms on a part of the new signature, which it digests without the rest of the document.
import { text } from 'node:stream/consumers'
import { sign, signStream } from '@xmlseal/dsig-core'
import { refuses } from '@xmlseal/test-support'
import { BASE64, XPATH, XPATH_FILTER_2, XPOINTER } from '@xmlseal/transforms'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { C14N, secret } from '../support.ts'

const ORDER = '<order><paid/></order>'
const streamed = (xml, options) => text(signStream(() => [Buffer.from(xml)], options))
const onPart = (transforms, more = {}) => ({
  secret,
  objects: [{ xml: '<note Id="n">dGVh<extra/></note>', signed: false }],
  references: [{ uri: '' }, { uri: '#n', transforms }],
  ...more,
})

test('a transform that could read the document around the signature is refused by name', async () => {
  const own = (uri) => ({ transforms: [{ uri, apply: (input) => input }] })
  for (const [name, options] of [
    [XPATH, onPart([{ xpath: 'not(self::extra) or //paid' }])],
    [XPATH_FILTER_2, onPart([{ filters: [{ filter: 'subtract', xpath: '//extra[//paid]' }] }])],
    [XPOINTER, onPart([{ xpointer: 'xpointer(//note)' }])],
    ['urn:own', onPart(['urn:own'], own('urn:own'))],
    [BASE64, onPart([BASE64], own(BASE64))],
  ]) {
    assert.match(await sign(ORDER, options), name)
    assert.is(
      await streamed(ORDER, options).catch(({ code, message }) => message.includes(name) && code),
      'ERR_UNSUPPORTED',
    )
  }
})

test('transforms that read only their input give what sign gives', async () => {
  for (const options of [onPart([BASE64]), onPart([C14N, C14N])])
    assert.is(await streamed(ORDER, options), await sign(ORDER, options))
})

test('a detached signature is its whole document, so any transform may read it', async () => {
  const references = [{ uri: 'order.xml' }, { uri: '#n', transforms: [{ xpath: 'not(self::extra)' }] }]
  const options = onPart([], { form: 'detached', uri: 'order.xml', references })
  assert.is(await streamed(ORDER, options), await sign(ORDER, options))
})

test('an id that the document has too is refused, whatever the transforms', async () => {
  for (const signWith of [sign, streamed])
    await refuses(() => signWith('<order><paid Id="n"/></order>', onPart([BASE64])), 'ERR_AMBIGUOUS_ID')
})

test.run()
