// Writing a result. No part of it is written until all of it has been made.
import { closeSync, openSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { STANDARD_ERROR, STANDARD_OUTPUT, writeResult } from './descriptors.js'
import { writing } from './file-error.js'
import { replaceFile } from './replace-file.js'
import { type Content, TemporaryFile } from './temporary-file.js'

/** The descriptor that a path stands for. The file behind it must not be replaced, since the shell may append to it. */
function descriptorNamed(path: string): number | undefined {
  if (path === '-' || path === '/dev/stdout') return STANDARD_OUTPUT
  if (path === '/dev/stderr') return STANDARD_ERROR
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1]
  return number === undefined ? undefined : Number(number)
}

/** A pipe or a device cannot take anything back, so streamed content is gathered in a temporary file first. */
async function whenWhole(content: Content, write: (pieces: Iterable<[Uint8Array, number]>) => void): Promise<void> {
  if (ArrayBuffer.isView(content)) return write([[content, 0]])
  const name = `a temporary file in ${tmpdir()}`
  const gathered = writing(name, () => new TemporaryFile(tmpdir(), 'xmlseal', 0o600))
  try {
    await gathered.unlink()
    await gathered.fill(content, name)
    write(gathered.pieces())
  } finally {
    await gathered.dispose()
  }
}

export function isStandardOutput(path: string | undefined): boolean {
  return path !== undefined && descriptorNamed(path) === STANDARD_OUTPUT
}

/** Without a path, the content goes to standard output. */
export async function writeOutput(path: string | undefined = '-', content: Content): Promise<void> {
  const name = path === '-' ? 'standard output' : path
  const open = descriptorNamed(path)
  if (open === undefined) {
    const existing = writing(path, () => statSync(path, { throwIfNoEntry: false }))
    if (!existing || existing.isFile()) return replaceFile(path, existing, content)
  }
  await whenWhole(content, (pieces) => {
    const descriptor = open ?? writing(path, () => openSync(path, 'w'))
    for (const [piece] of pieces) writeResult(descriptor, name, piece)
    if (open === undefined) writing(path, () => closeSync(descriptor))
  })
}
