import { once } from 'node:events'
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { setImmediate } from 'node:timers/promises'
import { runInNewContext } from 'node:vm'
import { gzipSync } from 'node:zlib'
import { refuses, temporaryFolder } from '@xmlseal/test-support'
import { httpResolver, readExternal } from '@xmlseal/transforms'
import { folderResolver } from '@xmlseal/transforms/node'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { octetsOf, octetsOfSync } from './support.js'

const fetched = (uri, resolve, options) => octetsOf('<r><a Id="doc.xml"/>§</r>', [uri], { resolve, ...options })
const fetchedSync = (uri, resolve, options) => octetsOfSync('<r>§</r>', [uri], { resolve, ...options })

test('without a resolver nothing outside is read, and a relative URI is never an id', async () => {
  for (const uri of ['doc.xml', undefined]) await refuses(() => fetched(uri), 'ERR_UNRESOLVED', /resolve/)
})

test('a resolver gets the URI as it is written, and may answer in any of its ways', async () => {
  for (const uri of ['doc.xml', 'a%20b#c', undefined])
    assert.is(await fetched(uri, (given) => Buffer.from(`${given}`)), `${uri}`)
  async function* reusing() {
    const buffer = Buffer.alloc(1)
    for (const char of 'abc') yield buffer.fill(char)
  }
  for (const resolve of [async () => Buffer.from('abc'), reusing, () => new Blob(['abc']).stream()])
    assert.is(await fetched('x', resolve), 'abc')
  assert.is(await fetched('#doc.xml', assert.unreachable), '<a Id="doc.xml"></a>')
})

test("a resolver's refusal, failure or excess is a coded error", async () => {
  await refuses(() => fetched('x', () => undefined), 'ERR_UNRESOLVED', /does not supply "x"/)
  await refuses(() => fetched('x', () => 'text'), 'ERR_INVALID_ARGUMENT', /Uint8Array/)
  const failure = new Error('gone')
  async function* failing() {
    yield Buffer.from('half')
    throw failure
  }
  for (const resolve of [failing, () => Promise.reject(failure)])
    assert.is((await refuses(() => fetched('x', resolve), 'ERR_UNRESOLVED', /gone/)).cause, failure)
  function* endless() {
    for (;;) yield new Uint8Array(1000)
  }
  await refuses(() => fetched('x', endless, { limits: { inputSize: 10_000 } }), 'ERR_LIMIT', /limits\.inputSize/)
})

test('a synchronous call takes bytes, and refuses a promise or a stream, which it closes', async () => {
  assert.is(
    fetchedSync('x', () => Buffer.from('abc')),
    'abc',
  )
  await refuses(() => fetchedSync('x', () => Promise.reject(new Error('late'))), 'WAITS')
  const stream = Readable.from([Buffer.from('a'), Buffer.from('b')])
  await refuses(() => fetchedSync('x', () => stream), 'WAITS')
  await new Promise((closed) => stream.on('close', closed))
})

test('an error from another realm keeps its message', async () => {
  await refuses(() => fetched('x', () => runInNewContext("throw new Error('gone')")), 'ERR_UNRESOLVED', /gone/)
  assert.is(await fetched('x', () => runInNewContext('Promise.resolve(Uint8Array.of(97))')), 'a')
})

test('a signal ends the wait for the resolver, and for its stream', async () => {
  for (const resolve of [() => new Promise(() => {}), () => new ReadableStream()]) {
    const controller = new AbortController()
    const waiting = readExternal('x', { resolve, signal: controller.signal }).next()
    await setImmediate()
    controller.abort({ code: 'OWN' })
    await refuses(() => waiting, 'OWN')
  }
})

const outer = temporaryFolder()
const folder = join(outer, 'files')
for (const path of [join(folder, 'sub'), `${folder}-beside`]) mkdirSync(path, { recursive: true })
for (const name of ['files/a b.txt', 'files/100%.txt', 'files/..dots', 'files/sub/é', 'files-beside/x', 'secret'])
  writeFileSync(join(outer, name), name)
for (const [link, target] of [
  ['files/inside', 'sub/é'],
  ['files/out', '../secret'],
  ['files/up', '..'],
  ['files/beside', '../files-beside'],
  ['files/loop', 'loop'],
  ['alias', 'files'],
])
  symlinkSync(target, join(outer, link))

test('folder: the files below it are read, also through links that stay inside', async () => {
  for (const resolve of [folder, join(outer, 'alias')].map(folderResolver))
    for (const [uri, expected] of [
      ['a%20b.txt', 'a b.txt'],
      ['./sub/../a b.txt', 'a b.txt'],
      ['100%.txt', '100%.txt'],
      ['..dots', '..dots'],
      ['sub/%C3%A9', 'sub/é'],
      ['inside', 'sub/é'],
    ])
      assert.is(await fetched(uri, resolve), `files/${expected}`)
})

test('folder: it works in a synchronous call, under the same rules', async () => {
  const resolve = folderResolver(folder)
  const large = Array.from({ length: 30_000 }, (_, number) => number).join()
  writeFileSync(join(folder, 'large'), large)
  assert.is(fetchedSync('large', resolve), large)
  assert.is(fetchedSync('inside', resolve), 'files/sub/é')
  await refuses(() => fetchedSync('up/secret', resolve), 'ERR_UNRESOLVED', /leads out/)
  for (const uri of ['none', 'sub', 'loop'])
    await refuses(() => fetchedSync(uri, resolve), 'ERR_UNRESOLVED', /does not supply/)
  await refuses(() => fetchedSync('large', resolve, { limits: { inputSize: 100_000 } }), 'ERR_LIMIT')
})

test('folder: nothing leads out, and the answer does not tell what is there', async () => {
  const dots = ['../secret', '../none', '%2e%2e%2fsecret', 'sub/../../secret', '../files-beside/x', '../files/..dots']
  const links = ['out', 'up/secret', 'up/none', 'up/files/..dots', 'beside/x']
  for (const uri of [...dots, ...links, ...[outer, folder].map((path) => encodeURIComponent(join(path, '..dots')))])
    await refuses(() => fetched(uri, folderResolver(folder)), 'ERR_UNRESOLVED', /leads out/)
})

test('folder: what is no relative path to a file is not supplied', async () => {
  const absolute = join(folder, '..dots')
  for (const uri of [
    undefined,
    'none',
    'sub',
    '.',
    'loop',
    'inside%00',
    'inside#x',
    'inside?x',
    absolute,
    `file://${absolute}`,
  ])
    await refuses(() => fetched(uri, folderResolver(folder)), 'ERR_UNRESOLVED', /does not supply/)
})

/** Runs `body` with two servers on the loopback interface, of which only the first is listed. */
async function withServers(body) {
  const requests = []
  const servers = ['listed', 'other'].map((name) =>
    createServer((request, response) => {
      const { pathname, searchParams } = new URL(request.url, origins[0])
      requests.push(`${name} ${pathname}`)
      if (pathname === '/redirect') response.writeHead(302, { location: searchParams.get('to') }).end()
      else if (pathname === '/raw')
        response.writeHead(302, { location: Buffer.from(searchParams.get('hex'), 'hex').toString('latin1') }).end()
      else if (pathname === '/loop') response.writeHead(307, { location: '/loop' }).end()
      else if (pathname === '/missing') response.writeHead(404).end('an error page')
      else if (pathname === '/gzip')
        response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(1e6)))
      else if (pathname === '/cut')
        response.writeHead(200, { 'content-length': 9 }).write('half', () => response.destroy())
      else if (pathname === '/stall') response.write('half')
      else if (pathname !== '/silent') response.end(name)
    }).listen(0, '127.0.0.1'),
  )
  await Promise.all(servers.map((server) => once(server, 'listening')))
  const origins = servers.map((server) => `http://127.0.0.1:${server.address().port}`)
  const [listed, other] = origins
  const get = (uri, options) => fetched(uri, httpResolver({ origins: [listed], timeout: 60_000, ...options }))
  try {
    await body({ listed, other, get, requests })
  } finally {
    for (const server of servers) server.close().closeAllConnections()
  }
}

test('HTTP: listed origins are read, through redirects among them', () =>
  withServers(async ({ listed, other, get }) => {
    assert.is(await get(`${listed}/a`, { timeout: 2 ** 40 }), 'listed')
    assert.is(await get(`${listed}/redirect?to=a`), 'listed')
    assert.is(await get(`${listed}/redirect?to=${other}/a`, { origins: [listed, `${other}/`] }), 'other')
  }))

test('HTTP: a redirect leads where fetch goes, whatever octets its Location holds', () =>
  withServers(async ({ listed, get, requests }) => {
    const locations = ['/ü.txt', '/日本 語', '/%C3%BC', '/a#ü', '../b/./c', '\uFEFFa'].map((text) => Buffer.from(text))
    for (const location of [...locations, Buffer.from('/ü', 'latin1')]) {
      const uri = `${listed}/raw?hex=${location.toString('hex')}`
      await (await fetch(uri)).text()
      const byFetch = requests.splice(0)
      assert.is(await get(uri), 'listed')
      assert.equal(requests.splice(0), byFetch)
    }
  }))

test('HTTP: a synchronous call is refused before anything is requested', () =>
  withServers(async ({ listed, get, requests }) => {
    await refuses(() => fetchedSync(`${listed}/sync`, httpResolver({ origins: [listed] })), 'WAITS')
    await get(`${listed}/async`)
    assert.equal(requests, ['listed /async'])
  }))

test('HTTP: any other origin is never asked, directly or by a redirect', () =>
  withServers(async ({ listed, other, get, requests }) => {
    const disguised = `${listed}@${other.slice('http://'.length)}/a`
    const withUser = `${listed.replace('//', '//user:secret@')}/a`
    for (const uri of [
      `${other}/a`,
      disguised,
      withUser,
      `${listed.replace('http', 'https')}/a`,
      `${listed}/a#b`,
      'a',
      undefined,
    ])
      await refuses(() => get(uri), 'ERR_UNRESOLVED', /does not supply/)
    assert.equal(requests, [])
    for (const to of [`${other}/a`, `${other.slice('http:'.length)}/a`, disguised, withUser, 'data:,x'])
      await refuses(() => get(`${listed}/redirect?to=${to}`), 'ERR_UNRESOLVED', /not listed/)
    assert.equal(requests, Array(5).fill('listed /redirect'))
  }))

test('HTTP: size, time and redirects are capped', () =>
  withServers(async ({ listed, get, requests }) => {
    await refuses(() => get(`${listed}/loop`), 'ERR_LIMIT', /more than 5 times/)
    assert.is(requests.length, 6)
    assert.is(await get(`${listed}/a`, { maxBytes: 6 }), 'listed')
    await refuses(() => get(`${listed}/a`, { maxBytes: 5 }), 'ERR_LIMIT', /maxBytes/)
    await refuses(() => get(`${listed}/gzip`, { maxBytes: 100_000 }), 'ERR_LIMIT', /maxBytes/)
    for (const path of ['/silent', '/stall'])
      await refuses(() => get(listed + path, { timeout: 100 }), 'ERR_LIMIT', /timeout/)
  }))

test('HTTP: an error page or half of a body is no content', () =>
  withServers(async ({ listed, get }) => {
    await refuses(() => get(`${listed}/missing`), 'ERR_UNRESOLVED', /status 404/)
    await refuses(() => get(`${listed}/cut`), 'ERR_UNRESOLVED', /cannot be read/)
  }))

test('HTTP: options that would not mean what they seem to are refused', async () => {
  for (const origin of ['*', 'example.org', 'https://example.org/only-here/', 'ftp://example.org', undefined])
    await refuses(() => httpResolver({ origins: [origin] }), 'ERR_INVALID_ARGUMENT', /not an origin/)
  for (const options of [{ origins: 'https://example.org' }, { maxBytes: Number.NaN }, { timeout: -1 }])
    await refuses(() => httpResolver({ origins: [], ...options }), 'ERR_INVALID_ARGUMENT')
})

test.run()
