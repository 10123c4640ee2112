// node peers/hostile.js CALL OPTIONS FILE, in the folder of the workloads.
// Makes one call in a new process, and prints its outcome and the milliseconds of CPU that it took on all threads.
import { readFileSync } from 'node:fs'
import { explain, verify, verifyAll, verifyStream } from '@xmlseal/dsig-core'

const [call, name, file] = process.argv.slice(2)
const [bytes, key] = [readFileSync(file), readFileSync('cert.pem')]
const CALLS = { verify, verifyAll, verifyStream, explain }
const OPTIONS = {
  key: { key },
  // A predicate makes a stream keep every signature.
  predicate: { key, signature: (_, index) => index === 0 },
  trust: { trust: { anchors: key } },
  embedded: { insecureEmbeddedKey: true, signature: 0 },
  resolveKey: { resolveKey: () => key, signature: 0 },
  none: {},
}

const before = process.cpuUsage()
const outcome = await CALLS[call](call === 'verifyStream' ? [bytes] : bytes, OPTIONS[name]).then(
  () => (call === 'explain' ? 'report' : 'ACCEPTED'),
  (error) => {
    if (!error.code?.startsWith('ERR_')) throw error
    return error.code.slice('ERR_'.length).toLowerCase()
  },
)
const { user, system } = process.cpuUsage(before)
console.log(outcome, (user + system) / 1000)
