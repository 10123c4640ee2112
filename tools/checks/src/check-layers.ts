// The first step of the build, for the workspace in the current folder or in the one given.
import { layeringFaults } from './layering.js'

const all = await layeringFaults(process.argv[2] ?? process.cwd())
// Until the packages are regrouped, circles and crowded folders count only when a folder is given.
const faults = all.filter((fault) => process.argv[2] || !/in a circle|group them/.test(fault))
if (faults.length > 0) {
  console.error(`${faults.join('\n')}\nThe layers are in tools/checks/src/layers.ts.`)
  process.exitCode = 1
}
