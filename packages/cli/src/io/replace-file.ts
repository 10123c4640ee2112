// Putting a result in a regular file, which keeps its mode, its owner and its links.
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, isAbsolute, sep } from 'node:path'
import { UsageError } from '../failure.js'
import { writeAll } from './descriptors.js'
import { fileError, writing } from './file-error.js'
import { type Content, TemporaryFile } from './temporary-file.js'

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? ''

/** Where symbolic links lead, even if nothing is there yet. The caller's `stat` has refused a circle. */
function followLinks(start: string): string {
  let path = start
  while (fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    const link = fs.readlinkSync(path)
    // The system resolves "..", since a folder on the way may be a link too.
    path = isAbsolute(link) ? link : `${dirname(path)}${sep}${link}`
  }
  if (path.endsWith(sep)) throw Object.assign(new Error(), { code: 'EISDIR' })
  return `${fs.realpathSync.native(dirname(path))}${sep}${basename(path)}`
}

/** Gives the result the place of `existing` in one step, or returns why a new file cannot stand for the old one. */
function renameOver(result: TemporaryFile, target: string, existing: fs.Stats): string | undefined {
  if (existing.nlink > 1) return 'it has other hard links'
  const own = fs.fstatSync(result.descriptor)
  try {
    if (own.uid !== existing.uid || own.gid !== existing.gid)
      fs.fchownSync(result.descriptor, existing.uid, existing.gid)
    if (own.mode !== existing.mode) fs.fchmodSync(result.descriptor, existing.mode & 0o7777)
  } catch {
    return 'a new file cannot be given its owner and mode'
  }
  // The old content is about to go, so the new must have reached the disk.
  fs.fsyncSync(result.descriptor)
  try {
    fs.renameSync(result.path, target)
  } catch (error) {
    if (['EBUSY', 'EXDEV', 'EPERM'].includes(codeOf(error))) return 'the system does not let it be replaced'
    throw error
  }
  result.isKept = true
  return undefined
}

/** The file is first made as long as it needs to be, so that a full disk shows before any old byte is changed. */
function overwrite(result: TemporaryFile, path: string, reason: string): void {
  let descriptor: number
  try {
    descriptor = fs.openSync(path, fs.constants.O_WRONLY)
  } catch (error) {
    const { message } = fileError('write', path, error)
    throw new UsageError(`${message} It must be written in place, because ${reason}.`, 'ERR_FILE')
  }
  const copy = (start: number, end: number): void => {
    for (const [piece, position] of result.pieces(start, end)) writeAll(descriptor, piece, position)
  }
  try {
    const { size } = fs.fstatSync(descriptor)
    try {
      copy(size, result.size)
    } catch (error) {
      fs.ftruncateSync(descriptor, size)
      throw error
    }
    try {
      copy(0, Math.min(size, result.size))
      fs.ftruncateSync(descriptor, result.size)
      fs.fsyncSync(descriptor)
    } catch (error) {
      result.isKept = true
      const { message } = fileError('write', path, error)
      throw new UsageError(`${message} The file is damaged, and the whole result is in ${result.path}.`, 'ERR_FILE')
    }
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Nothing at `path` changes until `content` is whole. */
export async function replaceFile(path: string, existing: fs.Stats | undefined, content: Content): Promise<void> {
  const target = writing(path, () => followLinks(path))
  let obstacle: string | undefined
  const result = writing(path, () => {
    try {
      return new TemporaryFile(dirname(target), basename(target), existing && 0o600)
    } catch (error) {
      if (!existing || !['EACCES', 'EPERM', 'EROFS'].includes(codeOf(error))) throw error
      obstacle = 'no file can be made in its folder'
      return new TemporaryFile(tmpdir(), basename(target), 0o600)
    }
  })
  try {
    await result.fill(content, path)
    writing(path, () => {
      if (existing) {
        obstacle ??= renameOver(result, target, existing)
        if (obstacle) overwrite(result, path, obstacle)
      } else {
        result.close()
        fs.renameSync(result.path, target)
      }
    })
  } finally {
    await result.dispose()
  }
}
