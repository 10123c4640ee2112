// Many files in one run, on all cores.
import { statSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { VerifyXadesOptions } from '@xmlseal/xades'
import type { Setup } from '../flags/verify-flags.js'
import { type Verdict, verdictOn } from './verdict.js'

export interface Batch {
  readonly files: readonly string[]
  readonly setup: Setup
  /** The index of the next file that no thread has taken. */
  readonly next: Int32Array
}

type Report = (index: number, verdict: Verdict) => void

export async function takeTurns(
  { files, setup, next }: Batch,
  options: VerifyXadesOptions,
  report: Report,
): Promise<void> {
  for (let index = Atomics.add(next, 0, 1); index < files.length; index = Atomics.add(next, 0, 1)) {
    report(index, await verdictOn(files[index], setup.values, options))
    // Lets the other threads' verdicts in.
    await new Promise(setImmediate)
  }
}

/** In bytes: what a file costs beside its size, and the work that pays for starting a thread. */
const FILE_COST = 20_000
const THREAD_COST = 2_000_000

function threadsFor(files: readonly string[]): number {
  let work = 0
  for (const file of files) {
    try {
      work += FILE_COST + statSync(file).size
    } catch {
      // Its verdict will say why.
    }
  }
  return Math.min(availableParallelism(), files.length, Math.ceil(work / THREAD_COST))
}

/** Reports in the order of `files`. */
export async function verifyBatch(
  files: readonly string[],
  setup: Setup,
  options: VerifyXadesOptions,
  report: Report,
): Promise<void> {
  const batch: Batch = { files, setup, next: new Int32Array(new SharedArrayBuffer(4)) }
  const waiting = new Map<number, Verdict>()
  let reported = 0
  const inOrder: Report = (index, verdict) => {
    waiting.set(index, verdict)
    for (let due = waiting.get(reported); due; due = waiting.get(reported)) {
      waiting.delete(reported)
      report(reported++, due)
    }
  }
  const workers: Worker[] = []
  function startWorker(): Worker {
    workers.push(new Worker(join(__dirname, 'verify-worker.cjs'), { workerData: batch }))
    return workers[workers.length - 1]
  }
  const inWorker = (): Promise<unknown> =>
    new Promise((resolve, reject) =>
      startWorker()
        .on('message', ([index, verdict]) => {
          try {
            inOrder(index, verdict)
          } catch (error) {
            reject(error)
          }
        })
        .on('error', reject)
        .on('exit', resolve),
    )
  try {
    await Promise.all([...Array.from({ length: threadsFor(files) - 1 }, inWorker), takeTurns(batch, options, inOrder)])
  } finally {
    // When a verdict cannot be printed, no thread goes on to further files.
    Atomics.store(batch.next, 0, files.length)
    for (const worker of workers) worker.terminate()
  }
  if (reported !== files.length) throw new Error('A thread ended before it had given its verdicts.')
}
