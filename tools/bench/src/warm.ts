// Warm, in-process times and memory. Each library lives in a process of its own, and they take turns.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, run } from '@xmlseal/test-support'
import { type ChartRow, drawChart } from './chart.js'
import {
  BENCH,
  cell,
  figure,
  isChosen,
  makeWorkload,
  median,
  row,
  type Sample,
  type Target,
  table,
  WORKLOADS,
} from './measure.js'
import { type Peer, startPeer } from './peer.js'

const LARGE = ['metadata-10mb', 'payments-10mb']
const PLAIN = ['saml', 'metadata-1mb', 'payments-1mb', ...LARGE]
const LESS_PLAIN = ['accented', 'asian', 'cdata', 'crlf', 'references', 'indented', 'inclusive'].map(
  (kind) => `${kind}-1mb`,
)
const RIVALS = ['libxmlsec1', 'JDK']
/** These take from seconds to minutes on the larger documents, so they have few documents and few rounds. */
const SLOW = ['xml-crypto', 'xmldsigjs']
const SLOW_ROUNDS = 3
const SYNC = 'xmlseal sync'

/** The most that `verify` may take, as a part of the faster rival's time. It is 1 for the other documents. */
const TARGETS: Record<string, number> = { 'metadata-10mb': 0.8, 'payments-10mb': 0.6 }

/** Short turns meet the same state of the machine. A large document takes longer than one. */
const ROUND_MS = 60
const roundsOf = (name: string): number => (name === 'saml' ? 41 : LARGE.includes(name) ? 11 : 15)

/** The JDK compiles the code that runs once for each document only after many thousands of them. */
const leastWarmUp = (peer: string, name: string): number =>
  peer === 'JDK' ? (name === 'saml' ? 20_000 : 8_000) : name === 'saml' ? 4_000 : 0

function takesPart(peer: string, name: string): boolean {
  if (peer === 'bare RSA') return name === 'saml'
  return !SLOW.includes(peer) || name === 'saml' || name === 'metadata-1mb'
}

async function warmInTurn(peers: readonly Peer[], name: string): Promise<void> {
  for (const peer of peers)
    if (peer.name === 'libxmlsec1' || peer.name === 'bare RSA') await peer.repeatFor(ROUND_MS)
    else await peer.warmUp(leastWarmUp(peer.name, name))
}

async function compare(names: readonly string[], operation: string, name: string): Promise<Record<string, Sample>> {
  makeWorkload(name)
  const file = operation === 'verify' ? `${name}.signed.xml` : `${name}.xml`
  const peers = names.filter((peer) => takesPart(peer, name)).map((peer) => startPeer(peer, operation, file))
  // The JDK takes about as long to warm up as the others together, so it does that beside them.
  const groups = [peers.filter((peer) => peer.name === 'JDK'), peers.filter((peer) => peer.name !== 'JDK')]
  await Promise.all(groups.map((group) => warmInTurn(group, name)))
  const times = peers.map((): number[] => [])
  for (let round = 0; round < roundsOf(name); round++)
    for (const [index, peer] of peers.entries())
      if (round < SLOW_ROUNDS || name === 'saml' || !SLOW.includes(peer.name))
        times[index].push(await peer.repeatFor(ROUND_MS))
  return Object.fromEntries(
    peers.map((peer, index) => [peer.name, { ms: median(times[index]), megabytes: peer.finish() }]),
  )
}

const fasterRival = (samples: Record<string, Sample>): number => Math.min(...RIVALS.map((peer) => samples[peer].ms))

async function compareAll(operation: string, peers: readonly string[], names: readonly string[]) {
  run('javac', ['-d', WORKLOADS, join(BENCH, 'peers/Jdk.java')])
  table('Warm and in process: ms (peak MB)', operation, ...peers, 'xmlseal to the faster of libxmlsec1 and JDK')
  const results = new Map<string, Record<string, Sample>>()
  for (const name of names.filter(isChosen)) {
    const samples = await compare(peers, operation, name)
    row(name, ...peers.map((peer) => cell(samples[peer])), figure(samples.xmlseal.ms / fasterRival(samples)))
    results.set(name, samples)
  }
  return results
}

export async function warm(operation: 'sign' | 'c14n'): Promise<Target[]> {
  await compareAll(operation, ['xmlseal', ...RIVALS, ...SLOW, ...(operation === 'sign' ? ['bare RSA'] : [])], PLAIN)
  return []
}

/** A run over all documents also draws docs/performance.svg. */
export async function verifying(): Promise<Target[]> {
  const names = [...PLAIN, ...LESS_PLAIN]
  const results = [...(await compareAll('verify', ['xmlseal', SYNC, ...RIVALS, ...SLOW], names))]
  if (results.length === names.length) {
    const series = ['xmlseal', ...RIVALS]
    const rows: ChartRow[] = results.map(([label, samples]) => ({
      label,
      values: series.map((peer) => samples[peer].ms / fasterRival(samples)),
    }))
    writeFileSync(join(ROOT, 'docs/performance.svg'), drawChart(series, rows))
  }
  const targets = results.map(([name, samples]) => ({
    work: `verify ${name}, to the faster of libxmlsec1 and JDK`,
    measured: samples.xmlseal.ms / fasterRival(samples),
    atMost: TARGETS[name] ?? 1,
  }))
  const syncRatio = median(results.map(([, samples]) => samples[SYNC].ms / samples.xmlseal.ms))
  return [...targets, { work: 'verifySync to verify, the median document', measured: syncRatio, atMost: 1 }]
}

const MEMORY_MS = 6_000

/** The peak of a whole process that holds the document and verifies it again and again. */
export async function memory(): Promise<Target[]> {
  const peers = ['xmlseal', SYNC]
  table('Verifying repeatedly: ms (peak MB)', 'Document', ...peers)
  const targets: Target[] = []
  for (const name of LARGE.filter(isChosen)) {
    makeWorkload(name)
    const samples: Sample[] = []
    for (const library of peers) {
      const peer = startPeer(library, 'verify', `${name}.signed.xml`)
      samples.push({ ms: await peer.repeatFor(MEMORY_MS), megabytes: peer.finish() })
    }
    row(name, ...samples.map(cell))
    targets.push({ work: `verify ${name} repeatedly, MB`, measured: samples[0].megabytes, atMost: 160 })
  }
  return targets
}
