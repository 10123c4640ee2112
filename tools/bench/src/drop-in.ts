// A node-saml login on xml-crypto, and on @xmlseal/xml-crypto-compat in its place.
import { statSync } from 'node:fs'
import { join } from 'node:path'
import { BENCH, figure, makeWorkload, row, type Target, table, timeProcess, WORKLOADS } from './measure.js'

const LIBRARIES = ['xml-crypto', '@xmlseal/xml-crypto-compat']
const WORK = { login: 'a whole login', check: 'loadSignature and checkSignature' } as const

export function dropIn(): Target[] {
  table('node-saml, warm: ms of CPU', 'Work', 'KB', 'xml-crypto', 'With the override', 'Times as fast')
  return ['saml', 'saml-200kb'].map((name) => {
    makeWorkload(name)
    const file = `${name}.signed.xml`
    const kilobytes = String(Math.round(statSync(join(WORKLOADS, file)).size / 1000))
    const [theirs, ours] = LIBRARIES.map(
      (library): Record<keyof typeof WORK, number> =>
        JSON.parse(timeProcess([process.execPath, join(BENCH, 'peers/node-saml.cjs'), library, file]).stdout),
    )
    for (const work of ['login', 'check'] as const)
      row(WORK[work], kilobytes, figure(theirs[work]), figure(ours[work]), figure(theirs[work] / ours[work]))
    return { work: `checkSignature, ${name}, to xml-crypto`, measured: ours.check / theirs.check, atMost: 0.1 }
  })
}
