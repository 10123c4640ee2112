// What the builds for Node and for the web have in common.
import { join } from 'node:path'
import { ROOT } from '../setup/workspace.js'
import { SOURCE } from './manifest.js'

export const packageOf = (specifier) => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/')

export const inputOptions = (condition) => ({
  tsconfig: join(ROOT, 'tsconfig.base.json'),
  resolve: { conditionNames: [SOURCE, condition, 'import', 'default'] },
  onLog(level, log, report) {
    // An import that is not found would otherwise be left for the user's program to fail on.
    report(log.code === 'UNRESOLVED_IMPORT' ? 'error' : level, log)
  },
})

/** The code stays readable, and in ASCII, so that it means the same in whatever encoding it is served or read. */
export const READABLE_ASCII = { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } }
