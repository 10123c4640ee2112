import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { Worker } from 'node:worker_threads'
import { temporaryFolder } from '@xmlseal/test-support'
import { instrument } from './instrument.js'
import { LONGEST_INPUT } from './mutate.js'
import type { Target } from './target.js'

export interface Fault {
  readonly description: string
  readonly input: Uint8Array
}

/** What the worker is given. The arrays after `seed` are shared with it, so they outlast a hang. */
export interface Job {
  readonly bundle: string
  readonly seeds: readonly Uint8Array[]
  readonly words: readonly string[]
  readonly seed: number
  readonly reached: Uint8Array
  readonly current: Uint8Array
  readonly currentLength: Uint32Array
  readonly executions: Uint32Array
  readonly corpusSize: Uint32Array
}

export interface Report {
  readonly executions: number
  readonly corpusSize: number
  /** By source file: the branches that ran, and all of them. */
  readonly branches: ReadonlyMap<string, { reached: number; all: number }>
  readonly faults: readonly Fault[]
}

export interface FuzzOptions {
  readonly seconds: number
  readonly seed: number
  /** End after this many different faults. */
  readonly maxFaults?: number
}

const HEAP_MB = 512

const counter = (): Uint32Array => new Uint32Array(new SharedArrayBuffer(4))
const processorSeconds = (): number => process.cpuUsage().user / 1e6

/** Fuzzes the target that the module at `path` exports. A hang, or a heap that runs out, ends the run. */
export async function fuzz(path: string, { seconds, seed, maxFaults = 20 }: FuzzOptions): Promise<Report> {
  const { sources, seeds, words = [], patience = 2 }: Target = await import(pathToFileURL(path).href)
  const [bundle, loop] = ['target.mjs', 'worker.mjs'].map((name) => join(temporaryFolder(), name))
  const { probes, literals } = await instrument(path, sources, bundle)
  await instrument(fileURLToPath(new URL('worker.ts', import.meta.url)), /^$/, loop)
  const job: Job = {
    bundle: pathToFileURL(bundle).href,
    seeds: (await seeds()).map((input) => Uint8Array.from(input)),
    words: [...literals, ...words, ...words],
    seed,
    reached: new Uint8Array(new SharedArrayBuffer(probes.length)),
    current: new Uint8Array(new SharedArrayBuffer(LONGEST_INPUT)),
    currentLength: counter(),
    executions: counter(),
    corpusSize: counter(),
  }

  const faults: Fault[] = []
  let running = true
  const fatal = (description: string): void => {
    faults.push({ description, input: job.current.slice(0, job.currentLength[0]) })
    running = false
  }
  const worker = new Worker(loop, {
    workerData: job,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  })
  worker.on('message', (fault) => faults.push(fault)).on('error', (error) => fatal(String(error)))
  // The loop never ends by itself: Node ends a thread that waits for a promise which nothing will settle.
  worker.on('exit', () => running && fatal('A hang: a promise never settles'))

  // Processor time, not the clock's, so that a busy machine makes no hangs.
  let latest = { execution: 0, since: 0 }
  for (const end = Date.now() + seconds * 1000; running && faults.length < maxFaults && Date.now() < end; ) {
    await setTimeout(50)
    const [execution] = job.executions
    if (execution !== latest.execution || execution === 0) latest = { execution, since: processorSeconds() }
    else if (processorSeconds() - latest.since > patience) fatal(`A hang: one input takes over ${patience} s`)
  }
  running = false
  await worker.terminate()

  const branches = new Map(probes.map((file) => [file, { reached: 0, all: 0 }]))
  for (const [probe, file] of probes.entries()) {
    const count = branches.get(file) as { reached: number; all: number }
    count.all++
    count.reached += job.reached[probe]
  }
  return { executions: job.executions[0], corpusSize: job.corpusSize[0], branches, faults }
}
