// Runs the uvu test files in its arguments one after another, so that they share the loading of the sources.
// After each it prints a line that run.js splits the output at.
import { pathToFileURL } from 'node:url'

// With this set, `test.run()` only queues a file's tests, as under uvu's own command.
globalThis.UVU_DEFER = 1
const { exec } = await import('uvu')

for (const file of process.argv.splice(2)) {
  const start = performance.now()
  globalThis.UVU_QUEUE.splice(0, Number.POSITIVE_INFINITY, [null])
  await import(pathToFileURL(file).href)
  await exec()
  console.log(`\nEND OF FILE ${process.exitCode} ${Math.round(performance.now() - start)}`)
  process.exitCode = 0
}
