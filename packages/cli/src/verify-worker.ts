// One thread of a run over many files.
import { parentPort, workerData } from 'node:worker_threads'
import { verifyOptions } from './flags/verify-flags.js'
import { type Batch, takeTurns } from './verify/verify-batch.js'

const batch = workerData as Batch
verifyOptions(batch.setup).then((options) =>
  takeTurns(batch, options, (index, verdict) => parentPort?.postMessage([index, verdict])),
)
