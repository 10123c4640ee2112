// Lets Node run TypeScript: node --import THIS_FILE SCRIPT. With --conditions=@xmlseal/source the packages run from
// their sources too, and without it from their builds.
import { readFileSync } from 'node:fs'
import * as module from 'node:module'
import { compiledFile, load, resolve } from './source-hooks.js'

if (module.registerHooks) module.registerHooks({ resolve, load })
else module.register('./source-hooks.js', import.meta.url)

const sourceMaps = new Map()

function originalPosition(position, url, line, column) {
  try {
    if (!sourceMaps.has(url))
      sourceMaps.set(url, new module.SourceMap(JSON.parse(readFileSync(`${compiledFile(url)}.map`, 'utf8'))))
    const { originalLine, originalColumn } = sourceMaps.get(url).findEntry(line - 1, column - 1)
    return originalLine === undefined ? position : `${url}:${originalLine + 1}:${originalColumn + 1}`
  } catch {
    return position
  }
}

// Node's own support reads every source map at the start. This reads only those that a stack trace needs.
Error.prepareStackTrace = (error, frames) =>
  [
    Error.prototype.toString.call(error),
    ...frames.map((frame) => String(frame).replace(/(file:\S+\.ts):(\d+):(\d+)/, originalPosition)),
  ].join('\n    at ')
