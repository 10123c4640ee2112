// Warm, in-process times. Each library lives in a process of its own, and they take turns.
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { run } from '@xmlseal/test-support'
import { BENCH, cell, makeWorkload, median, row, type Sample, type Target, table, WORKLOADS } from './measure.js'

const NAMES = ['saml', 'metadata-1mb', 'payments-1mb', 'metadata-10mb', 'payments-10mb']
const PEERS = ['xmlseal', 'libxmlsec1', 'JDK', 'xml-crypto', 'xmldsigjs']
const BY_ID = 'xmlseal by id'
/** Short turns meet the same state of the machine. A large document takes longer than one. */
const ROUND_MS = 60
const roundsOf = (name: string): number => (name === 'saml' ? 61 : name.endsWith('10mb') ? 15 : 21)
const WARM_UP_MS = 2_000
/** A compiler is slow to settle in the JDK, and anywhere on code that runs once for each document. */
const LONG_WARM_UP_MS = 8_000

function commandOf(peer: string): string[] {
  if (peer === 'JDK') return ['java', '-cp', WORKLOADS, 'Jdk']
  if (peer === 'libxmlsec1') return ['/usr/bin/python3', join(BENCH, 'peers/libxmlsec1.py')]
  return [process.execPath, join(BENCH, 'peers/node.js'), peer]
}

/** The JavaScript libraries take from seconds to minutes on the larger documents. */
function takesPart(peer: string, name: string): boolean {
  if (peer === 'xml-crypto') return name === 'saml' || name === 'metadata-1mb'
  return peer !== 'xmldsigjs' || !name.endsWith('10mb')
}

const needsCompiling = (peer: string): boolean => peer !== 'libxmlsec1' && peer !== 'bare RSA'

function start(peer: string, operation: string, file: string) {
  const [program, ...args] = commandOf(peer)
  const child = spawn(program, [...args, operation, file], { cwd: WORKLOADS, stdio: ['pipe', 'pipe', 'inherit'] })
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  const times: number[] = []
  async function repeatFor(ms: number): Promise<number> {
    child.stdin.write(`${ms}\n`)
    const { done, value } = await answers.next()
    if (done) throw new Error(`${peer} failed to ${operation} ${file}`)
    return Number(value)
  }
  return {
    warmUp: () =>
      repeatFor(peer === 'JDK' || (file.startsWith('saml') && needsCompiling(peer)) ? LONG_WARM_UP_MS : WARM_UP_MS),
    round: async () => times.push(await repeatFor(ROUND_MS)),
    finish(): [string, Sample] {
      const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]
      child.stdin.end()
      return [peer, { ms: median(times), megabytes: Number(kilobytes) / 1024 }]
    },
  }
}

async function compare(peers: readonly string[], operation: string, name: string): Promise<Record<string, Sample>> {
  const file = operation === 'verify' ? `${name}.signed.xml` : `${name}.xml`
  const running = peers.filter((peer) => takesPart(peer, name)).map((peer) => start(peer, operation, file))
  for (const peer of running) await peer.warmUp()
  for (let round = 0; round < roundsOf(name); round++) for (const peer of running) await peer.round()
  return Object.fromEntries(running.map((peer) => peer.finish()))
}

function targetsOf(operation: string, name: string, samples: Record<string, Sample>): Target[] {
  const against = (peer: string, atMost: number): Target => {
    return { work: `${operation} ${name}, to ${peer}`, measured: samples.xmlseal.ms / samples[peer].ms, atMost }
  }
  if (name === 'saml' && operation === 'sign') return [against('bare RSA', 1.5)]
  if (operation !== 'verify') return []
  return name === 'saml'
    ? [against('libxmlsec1', 1), against('xml-crypto', 1 / 20)]
    : name.endsWith('10mb')
      ? [against('libxmlsec1', 1.5)]
      : []
}

export async function warm(operation: 'verify' | 'sign' | 'c14n'): Promise<Target[]> {
  NAMES.forEach(makeWorkload)
  run('javac', ['-d', WORKLOADS, join(BENCH, 'peers/Jdk.java')])
  const peers = operation === 'sign' ? [...PEERS, 'bare RSA', BY_ID] : PEERS
  table(`Warm and in process: ms (peak MB)`, operation, ...peers)
  const targets: Target[] = []
  for (const name of NAMES) {
    const samples = await compare(name === 'saml' ? peers : PEERS, operation, name)
    row(name, ...peers.map((peer) => cell(samples[peer])))
    targets.push(...targetsOf(operation, name, samples))
  }
  return targets
}
