// npm run bench -- [PART]...
// Each part prints its tables, and can run alone. XMLSEAL_ONLY=REGEXP narrows the warm and hostile parts to some inputs.
import { availableParallelism, cpus } from 'node:os'
import { bundles } from './bundles.js'
import { coldStart } from './cold-start.js'
import { dropIn } from './drop-in.js'
import { growth } from './growth.js'
import { hostile } from './hostile/hostile.js'
import { figure, row, type Target, table } from './measure.js'
import { startUp, streaming } from './processes.js'
import { memory, verifying, warm } from './warm.js'
import { xades } from './xades.js'

const PARTS: Record<string, () => Target[] | Promise<Target[]>> = {
  verify: verifying,
  'cold-start': coldStart,
  memory,
  'drop-in': dropIn,
  sign: () => warm('sign'),
  c14n: () => warm('c14n'),
  'start-up': startUp,
  streaming,
  bundles,
  growth,
  hostile,
  xades,
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)
if (!chosen.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`usage: npm run bench -- [${Object.keys(PARTS).join(' | ')}]...`)
  process.exit(2)
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}`)
const targets: Target[] = []
for (const name of chosen) targets.push(...(await PARTS[name]()))
if (targets.length > 0) table('Targets', 'Work', 'Measured', 'At most', 'Met')
for (const { work, measured, atMost } of targets)
  row(work, figure(measured), figure(atMost), measured <= atMost ? 'yes' : 'NO')
