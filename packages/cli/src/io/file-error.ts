// The system's errors about files, in plain words.
import { UsageError } from '../failure.js'

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'the operation is not permitted',
  EISDIR: 'it is a folder',
  EEXIST: 'it exists already',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than is allowed',
  EROFS: 'the file system is read-only',
  ELOOP: 'its symbolic links lead in a circle',
  EBADF: 'it is not open for that',
}

export function fileError(verb: 'read' | 'write', path: string, error: unknown): UsageError {
  const { code = '', message } = error as NodeJS.ErrnoException
  // A key pasted in place of its file's name must not be shown.
  const name = /-----BEGIN|\n/.test(path) || path.length > 300 ? 'the text given in place of a file name' : path
  return new UsageError(`Cannot ${verb} ${name}: ${REASONS[code] ?? (name === path ? message : code)}.`, 'ERR_FILE')
}

/** Runs a step of writing the file at `path`, and names that file if the step fails. */
export function writing<Result>(path: string, action: () => Result): Result {
  try {
    return action()
  } catch (error) {
    throw error instanceof UsageError ? error : fileError('write', path, error)
  }
}
