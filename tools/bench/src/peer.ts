// One library in a process of its own, which repeats one operation on one document whenever it is asked to.
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { BENCH, WORKLOADS } from './measure.js'

export interface Peer {
  readonly name: string
  /** Repeats the operation for this long, and at least once. Gives its mean time. */
  repeatFor(ms: number): Promise<number>
  /** Repeats it for at least this long, and then until it has stopped getting faster. */
  warmUp(ms: number): Promise<void>
  /** Ends the process, and gives its peak resident memory in MB. */
  finish(): number
}

const TURN_MS = 1_000
/** A peer is warm when this many turns in a row have not beaten its best by `GAIN`. */
const SETTLED_TURNS = 2
const GAIN = 0.97

function commandOf(name: string): string[] {
  if (name === 'JDK') return ['java', '-cp', WORKLOADS, 'Jdk']
  if (name === 'libxmlsec1') return ['/usr/bin/python3', join(BENCH, 'peers/libxmlsec1.py')]
  return [process.execPath, join(BENCH, 'peers/node.js'), name]
}

export function startPeer(name: string, operation: string, file: string): Peer {
  const [program, ...args] = commandOf(name)
  const child = spawn(program, [...args, operation, file], { cwd: WORKLOADS, stdio: ['pipe', 'pipe', 'inherit'] })
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  async function repeatFor(ms: number): Promise<number> {
    child.stdin.write(`${ms}\n`)
    const { done, value } = await answers.next()
    if (done) throw new Error(`${name} failed to ${operation} ${file}.`)
    return Number(value)
  }
  return {
    name,
    repeatFor,
    async warmUp(ms) {
      const end = performance.now() + ms
      let best = Number.POSITIVE_INFINITY
      for (let settled = 0; settled < SETTLED_TURNS || performance.now() < end; ) {
        const time = await repeatFor(TURN_MS)
        settled = time < best * GAIN ? 0 : settled + 1
        best = Math.min(best, time)
      }
    },
    finish() {
      const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]
      child.stdin.end()
      return Number(kilobytes) / 1024
    },
  }
}
