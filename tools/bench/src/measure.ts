// What every part of the benchmark shares: its documents, its statistics and its tables.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, run, temporaryFolder } from '@xmlseal/test-support'

export const BENCH = join(ROOT, 'tools/bench')
export const COMMAND = join(ROOT, 'packages/cli/dist/xmlseal.cjs')

/** Name a folder in XMLSEAL_WORKLOADS to keep the documents between runs. */
export const WORKLOADS: string = process.env.XMLSEAL_WORKLOADS ?? temporaryFolder()

/** XMLSEAL_ONLY is a regular expression that narrows a part to the documents with a matching name. */
export const isChosen = (name: string): boolean => new RegExp(process.env.XMLSEAL_ONLY ?? '').test(name)

export function makeWorkload(name: string): void {
  if (!existsSync(join(WORKLOADS, `${name}.xml`))) run(process.execPath, [join(BENCH, 'workloads.js'), WORKLOADS, name])
}

export interface Sample {
  readonly ms: number
  /** Peak resident memory. */
  readonly megabytes: number
}

export const median = (values: readonly number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1]

export const medianSample = (samples: readonly Sample[]): Sample => ({
  ms: median(samples.map(({ ms }) => ms)),
  megabytes: median(samples.map(({ megabytes }) => megabytes)),
})

/** With extra certificates Node takes 100 ms longer to start, which would flatter every ratio to `node -e 0`. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env

/** One whole process, under GNU time. Throws unless it exits with 0. */
export function timeProcess(command: readonly string[], cwd = WORKLOADS): Sample & { readonly stdout: string } {
  const start = performance.now()
  const { status, stdout, stderr, error } = spawnSync('time', ['-f', '%M', ...command], { cwd, env, encoding: 'utf8' })
  const ms = performance.now() - start
  if (status !== 0) throw new Error(`${command.join(' ')}: ${error?.message ?? stderr}`)
  return { ms, megabytes: Number(/(\d+)\s*$/.exec(stderr)?.[1]) / 1024, stdout }
}

/** Runs the commands in turn, so that they meet the same state of the machine, and gives the median of each. */
export function alternate(rounds: number, ...commands: string[][]): Sample[] {
  const samples = Array.from({ length: rounds }, () => commands.map((command) => timeProcess(command)))
  return commands.map((_, index) => medianSample(samples.map((round) => round[index])))
}

export const figure = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 })

export const cell = (sample: Sample | undefined): string =>
  sample ? `${figure(sample.ms)} (${Math.round(sample.megabytes)})` : ''

export const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`)

export function table(title: string, ...columns: string[]): void {
  console.log(`\n${title}\n`)
  row(...columns)
  row('---', ...columns.slice(1).map(() => '--:'))
}

/** A figure that is held to a bound. */
export interface Target {
  readonly work: string
  readonly measured: number
  readonly atMost: number
}
