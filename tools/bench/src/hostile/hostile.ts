// What a document under 1 MB can cost before any trusted signature is found, with the default limits.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  BENCH,
  cell,
  isChosen,
  makeWorkload,
  row,
  type Sample,
  type Target,
  table,
  timeProcess,
  WORKLOADS,
} from '../measure.js'
import { KEY_INFO } from './key-info.js'
import { MARKUP } from './markup.js'
import type { Inputs } from './parts.js'

const LARGEST = 1_000_000
/** Stops a call after 6 s of CPU, and reports that, or a crash, as its outcome. */
const BOUNDED = ['sh', '-c', 'ulimit -t 6; "$@" || echo FAILED 6000', 'sh']

/** A call and its options, as peers/hostile.js names them. A pinned key or a secret reads nothing of KeyInfo. */
const GROUPS: readonly (readonly [title: string, Inputs, calls: readonly string[]])[] = [
  ['Markup', MARKUP, ['verifyAll key', 'verifyStream predicate', 'explain key']],
  ['KeyInfo', KEY_INFO, ['verifyAll trust', 'verify embedded', 'verifyStream resolveKey', 'explain none']],
]

interface Measured extends Sample {
  readonly input: string
  readonly call: string
  readonly outcome: string
}

function measure(input: string, call: string, file: string): Measured {
  const script = join(BENCH, 'peers/hostile.js')
  const { stdout, megabytes } = timeProcess([...BOUNDED, process.execPath, script, ...call.split(' '), file])
  const [outcome, ms] = stdout.split(' ')
  return { input, call, outcome, ms: Number(ms), megabytes }
}

function worst(all: readonly Measured[], unit: keyof Sample, atMost: number): Target[] {
  return [...all]
    .sort((a, b) => b[unit] - a[unit])
    .slice(0, 1)
    .map((found) => ({ work: `${found.call}, ${found.input}, ${unit}`, measured: found[unit], atMost }))
}

export function hostile(): Target[] {
  makeWorkload('saml')
  const all: Measured[] = []
  for (const [title, inputs, calls] of GROUPS) {
    table('Hostile input, each in a new process: ms of CPU in the call (peak MB), and the outcome', title, ...calls)
    for (const input of Object.keys(inputs).filter(isChosen)) {
      const bytes = Buffer.from(inputs[input]())
      if (bytes.length >= LARGEST) throw new Error(`The input "${input}" has ${bytes.length} bytes, which is too many.`)
      const file = `${input.replace(/\W+/g, '-')}.xml`
      writeFileSync(join(WORKLOADS, file), bytes)
      const measured = calls.map((call) => measure(input, call, file))
      row(input, ...measured.map((each) => `${cell(each)} ${each.outcome}`))
      all.push(...measured)
    }
  }
  const explaining = all.filter(({ call }) => call.startsWith('explain'))
  const verifying = all.filter((each) => !explaining.includes(each))
  return [
    ...worst(verifying, 'ms', 1_000),
    ...worst(verifying, 'megabytes', 150),
    ...worst(explaining, 'ms', 3_000),
    ...worst(explaining, 'megabytes', 150),
  ]
}
