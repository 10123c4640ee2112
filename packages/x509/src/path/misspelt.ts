// An option that restricts trust must not be lost to a typing error.
import { X509Error } from '../errors.js'

const RESTRICTIONS = ['crls', 'ocspResponses', 'requireRevocationStatus']

/** Whether the two differ only in case and punctuation, and by one letter or one swapped pair at most. */
function isNearMiss(given: string, real: string): boolean {
  let [a, b] = [given, real].map((name) => name.toLowerCase().replace(/[^a-z]/g, ''))
  // In a short name, one other letter makes another word, such as "urls".
  if (b.length < 8) return a === b || `${a}s` === b
  while (a && a[0] === b[0]) [a, b] = [a.slice(1), b.slice(1)]
  return a === b.slice(1) || a.slice(1) === b || a.slice(1) === b.slice(1) || a === b[1] + b[0] + b.slice(2)
}

export function checkSpelling(options: object): void {
  for (const real of RESTRICTIONS) {
    if (Reflect.get(options, real) !== undefined) continue
    const given = Object.keys(options).find(
      (name) => name !== real && Reflect.get(options, name) !== undefined && isNearMiss(name, real),
    )
    if (given) throw new X509Error('ERR_INVALID_ARGUMENT', `There is no option "${given}". Write "${real}" instead.`)
  }
}
