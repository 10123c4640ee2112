// A new process that loads a library and verifies one login, as a serverless function does.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { alternate, BENCH, cell, figure, makeWorkload, row, type Target, table, WORKLOADS } from './measure.js'

const ROUNDS = 21
const SCRIPTS = { import: 'peers/login.js', require: 'peers/login.cjs' }

/** KeyInfo is not signed, so it can be given a certificate that an authority issued. */
function writeLogin(): void {
  makeWorkload('saml')
  const read = (name: string): string => readFileSync(join(WORKLOADS, name), 'utf8')
  const certificate = read('issued.pem').replace(/-----.*/g, '')
  writeFileSync(
    join(WORKLOADS, 'login.xml'),
    read('saml.signed.xml').replace(/(?<=<ds:X509Certificate>)[^<]*/, certificate),
  )
}

export function coldStart(): Target[] {
  writeLogin()
  const libraries = ['xmlseal', 'xmlseal with trust', 'xml-crypto', 'no library']
  table('A new process verifies one login: ms (peak MB)', 'Loaded by', ...libraries, 'xmlseal to xml-crypto')
  return Object.entries(SCRIPTS).flatMap(([how, script]) => {
    const samples = alternate(ROUNDS, ...libraries.map((library) => [process.execPath, join(BENCH, script), library]))
    const [pinned, trusted, rival] = samples.map(({ ms }) => ms)
    row(how, ...samples.map(cell), figure(pinned / rival))
    return [
      { work: `a new process, by ${how}, to xml-crypto`, measured: pinned / rival, atMost: 0.8 },
      { work: `the first call with trust, by ${how}, ms more`, measured: trusted - pinned, atMost: 80 },
    ]
  })
}
