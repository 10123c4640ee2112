// The first step of the build, for the workspace in the current folder or in the one given.
import { layeringFaults } from './layering.js'

const faults = await layeringFaults(process.argv[2] ?? process.cwd())
if (faults.length > 0) {
  console.error(`${faults.join('\n')}\nThe layers are in tools/checks/src/layers.ts.`)
  process.exitCode = 1
}
