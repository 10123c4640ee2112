// Checks certificates against a large CRL made by OpenSSL, each in a new process, and prints time and peak memory.
// Usage: node --import ./tools/test-runner/from-source.js tools/bench/src/crl.ts [ENTRIES]
import { createHash } from 'node:crypto'
import { statSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { ROOT, run, temporaryFolder } from '@xmlseal/test-support'
import { build } from 'esbuild'

const RUNS = 5
/** For the first check of up to 100,000 entries. A miss sets the exit status. */
const TARGET = { entries: 100_000, ms: 1000, megabytes: 150 }
const entries = Number(process.argv[2] ?? 100_000)
const folder = temporaryFolder()

/** What is measured. It is bundled, so that no TypeScript loader shares its process. */
const CHECK = `
  import { readFileSync } from 'node:fs'
  import { validatePath } from '@xmlseal/x509'

  const [leaf, anchors, crls] = process.argv.slice(2).map((path) => readFileSync(path))
  const check = async () => {
    const start = performance.now()
    const verdict = await validatePath(leaf, { anchors, crls, requireRevocationStatus: true })
      .then(() => 'trusted', (error) => error.code)
    return { verdict, ms: performance.now() - start }
  }
  const { verdict, ms: first } = await check()
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage()
  const [whole, cpu, megabytes] = [performance.now(), (userCPUTime + systemCPUTime) / 1000, maxRSS * 1024 / 1e6]
  console.log(JSON.stringify({ verdict, first, whole, cpu, megabytes, again: (await check()).ms }))
`

interface Sample {
  verdict: string
  first: number
  whole: number
  cpu: number
  megabytes: number
  again: number
}

const openssl = (command: string) => run('openssl', command.split(' '), { cwd: folder })
const serial = (index: number) =>
  `7F${createHash('sha256').update(`${index}`).digest('hex').slice(0, 30).toUpperCase()}`

function makeFiles(): void {
  const row = (_: unknown, index: number) =>
    `R\t491231000000Z\t200101000000Z,keyCompromise\t${serial(index)}\tunknown\t/CN=x\n`
  writeFileSync(join(folder, 'index'), Array.from({ length: entries }, row).join(''))
  writeFileSync(join(folder, 'ca.cnf'), '[ca]\ndefault_ca=own\n[own]\ndatabase=index\ndefault_md=sha256\n')
  const request = 'req -x509 -newkey rsa:2048 -nodes'
  openssl(`${request} -subj /CN=CA -keyout ca.key -out ca.pem`)
  const leaf = `${request} -subj /CN=Leaf -keyout leaf.key -CA ca.pem -CAkey ca.key`
  openssl(`${leaf} -set_serial 1 -out good.pem`)
  openssl(`${leaf} -set_serial 0x${serial(entries - 1)} -out revoked.pem`)
  openssl('ca -gencrl -config ca.cnf -cert ca.pem -keyfile ca.key -crldays 1 -out crl.pem')
  openssl('crl -in crl.pem -outform der -out crl.der')
}

function measure(leaf: string, crl: string, expected: string): string {
  const samples = Array.from({ length: RUNS }, (): Sample => {
    return JSON.parse(run(process.execPath, ['check.mjs', leaf, 'ca.pem', crl], { cwd: folder }).toString())
  })
  const wrong = samples.find(({ verdict }) => verdict !== expected)
  if (wrong) throw new Error(`${leaf} gave ${wrong.verdict}, not ${expected}`)
  const median = (field: Exclude<keyof Sample, 'verdict'>) =>
    Math.round(samples.map((sample) => sample[field]).sort((a, b) => a - b)[RUNS >> 1])
  if (entries <= TARGET.entries && (median('first') > TARGET.ms || median('megabytes') > TARGET.megabytes)) {
    console.error(`${crl} misses the target of ${TARGET.ms} ms and ${TARGET.megabytes} MB`)
    process.exitCode = 1
  }
  const size = (statSync(join(folder, crl)).size / 1e6).toFixed(1)
  const times = [median('first'), median('again'), median('whole'), median('cpu')].map((ms) => `${ms} ms`)
  return `| ${[`${crl}, ${size} MB`, expected, ...times, `${median('megabytes')} MB`].join(' | ')} |`
}

if (!Number.isInteger(entries) || entries < 1) throw new Error('ENTRIES must be a positive whole number.')
makeFiles()
await build({
  stdin: { contents: CHECK, resolveDir: ROOT },
  outfile: join(folder, 'check.mjs'),
  bundle: true,
  platform: 'node',
  format: 'esm',
  conditions: ['@xmlseal/source'],
})
console.log(`${entries} entries, median of ${RUNS} processes, Node ${process.versions.node}, ${cpus()[0].model}\n`)
console.log('| CRL | Verdict | First check | Next check | Process start to verdict | Its CPU time | Peak memory |')
console.log('| --- | --- | --: | --: | --: | --: | --: |')
for (const crl of ['crl.der', 'crl.pem']) {
  console.log(measure('good.pem', crl, 'trusted'))
  console.log(measure('revoked.pem', crl, 'ERR_REVOKED'))
}
