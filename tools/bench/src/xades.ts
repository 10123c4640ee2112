// What XAdES adds to verifying, how a signature grows with its timestamps, and what hostile evidence can cost.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { verify } from '@xmlseal/dsig-core'
import { ROOT, run, temporaryFolder } from '@xmlseal/test-support'
import { extendXades, signXades, verifyXades } from '@xmlseal/xades'
import { figure, median, row, type Target, table } from './measure.js'

const example = (name: string): string => readFileSync(join(ROOT, 'docs/examples', name), 'utf8')
const signing = { key: example('key.pem'), certificates: example('cert.pem') }
const LARGEST_HOSTILE = 1_000_000

/** Milliseconds of processor time for each call. */
async function timeOf(calls: number, call: () => Promise<unknown>): Promise<number> {
  const start = process.cpuUsage()
  for (let count = 0; count < calls; count++) await call()
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1000 / calls
}

/** `openssl ts`, with a self-signed certificate. */
function localAuthority() {
  const cwd = temporaryFolder()
  const openssl = (line: string): Buffer => run('openssl', line.split(' '), { cwd })
  const settings = 'serial=serial\nsigner_digest=sha256\ndefault_policy=1.2.3\ndigests=sha256'
  writeFileSync(join(cwd, 'config'), `[tsa]\ndefault_tsa=stamps\n[stamps]\n${settings}\n`)
  writeFileSync(join(cwd, 'serial'), '01')
  openssl(
    'req -x509 -newkey rsa:2048 -nodes -subj /CN=TSA -addext extendedKeyUsage=critical,timeStamping -keyout key -out cert',
  )
  async function timestamp(request: Uint8Array): Promise<Uint8Array> {
    writeFileSync(join(cwd, 'request'), request)
    return openssl('ts -reply -config config -queryfile request -signer cert -inkey key')
  }
  return { timestamp, anchors: readFileSync(join(cwd, 'cert')) }
}

async function levelB(): Promise<Target[]> {
  table('Level B with a pinned key, warm: ms of CPU', 'Document', 'verify', 'verifyXades', 'Ratio')
  const invoice = example('invoice.xml')
  const lines = `<lines>${'<line id="1"><item>Paper, A4</item><price>4.20</price></line>\n'.repeat(1600)}</lines>`
  const targets: Target[] = []
  for (const [name, document, calls] of [
    ['a small invoice', invoice, 400],
    ['100 KB', lines, 50],
  ] as const) {
    const xml = await signXades(document, signing)
    const options = { key: signing.certificates }
    const rounds: number[][] = []
    for (let round = 0; round < 15; round++)
      rounds.push([
        await timeOf(calls, () => verify(xml, options)),
        await timeOf(calls, () => verifyXades(xml, options)),
      ])
    const [plain, withXades] = [0, 1].map((column) => median(rounds.slice(6).map((round) => round[column])))
    row(name, figure(plain), figure(withXades), figure(withXades / plain))
    targets.push({ work: `verifyXades / verify, ${name}`, measured: withXades / plain, atMost: 1.5 })
  }
  return targets
}

async function withTimestamps(): Promise<Target[]> {
  const { timestamp, anchors } = localAuthority()
  const options = { level: 'LTA', timestamp, validationData: {} } as const
  const trusting = { trust: { anchors: signing.certificates }, timestampTrust: { anchors } }
  const first = await signXades(example('invoice.xml'), { ...signing, ...options })

  table('Level LTA, renewed', 'Archive timestamps', 'Bytes', 'verifyXades, ms of CPU')
  const sizes: number[] = []
  for (let count = 1, xml = first; count <= 32; count++, xml = await extendXades(xml, options)) {
    sizes[count] = xml.length
    if (!Number.isInteger(Math.log2(count))) continue
    const verifying = () => verifyXades(xml, { ...trusting, requireLevel: 'LTA' })
    await timeOf(5, verifying)
    row(String(count), String(xml.length), figure(await timeOf(5, verifying)))
  }

  table('Hostile unsigned properties under 1 MB, from a signer who is not trusted', 'Input', 'ms of CPU', 'Outcome')
  const [token] = /<xades:EncapsulatedTimeStamp>.*?<\/xades:EncapsulatedTimeStamp>/.exec(first) as RegExpExecArray
  const [archive] = /<xades141:ArchiveTimeStamp.*<\/xades141:ArchiveTimeStamp>/.exec(first) as RegExpExecArray
  const filled = (text: string): string =>
    text + '<a/>'.repeat((LARGEST_HOSTILE - first.length - text.length - 100) / 4)
  const inputs = {
    'copies of an archive timestamp': filled(archive.repeat(250)),
    'tokens among many elements': `<xades:SignatureTimeStamp>${filled(token.repeat(250))}</xades:SignatureTimeStamp>`,
    'unknown properties': filled(''),
  }
  let slowest = 0
  for (const [name, properties] of Object.entries(inputs)) {
    const xml = first.replace('</xades:UnsignedSignatureProperties>', `${properties}$&`)
    let outcome = 'accepted'
    const note = (error: { code: string }): void => {
      outcome = error.code
    }
    const ms = await timeOf(1, () => verifyXades(xml, { ...trusting, trust: { anchors } }).catch(note))
    slowest = Math.max(slowest, ms)
    row(name, figure(ms), outcome)
  }
  return [
    {
      work: 'bytes for each of timestamps 17 to 32 / for timestamp 2',
      measured: (sizes[32] - sizes[16]) / 16 / (sizes[2] - sizes[1]),
      atMost: 1.05,
    },
    { work: 'the slowest hostile XAdES input, ms', measured: slowest, atMost: 1000 },
  ]
}

export const xades = async (): Promise<Target[]> => [...(await levelB()), ...(await withTimestamps())]
