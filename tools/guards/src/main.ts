// Takes each guard out in turn, and reports whether its tests notice.
import { GUARDS } from './guards.js'
import { failingTests, whyMissed } from './mutate.js'

const chosen = GUARDS.filter(({ name }) => name.includes(process.argv[2] ?? ''))
const [alreadyFailing] = await failingTests(
  [],
  chosen.flatMap(({ tests }) => tests),
)
if (alreadyFailing) throw new Error(`"${alreadyFailing}" fails with every guard in place`)

let missed = 0
for (const guard of chosen) {
  const reason = await whyMissed(guard).catch((error: Error) => error.message)
  console.log(reason ? `MISSED ${guard.name}: ${reason}` : `caught ${guard.name}`)
  if (reason) missed++
}
console.log(`${chosen.length - missed} caught, ${missed} missed`)
process.exitCode = missed > 0 || chosen.length === 0 ? 1 : 0
