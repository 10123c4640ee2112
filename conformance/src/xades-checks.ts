// XAdES signatures from other products. Their keys are taken from the documents, and no authority is trusted.
import { verifyXades } from '@xmlseal/xades'
import { type Check, expectSame } from './check.js'
import type { Vectors, XadesCase } from './vectors.js'
import { answerOf } from './xmlseal.js'

async function checkCase(xml: Uint8Array, testCase: XadesCase): Promise<void> {
  const { signature, expect, signingTime, timestamps, brokenTimestamps = 0 } = testCase
  const verifying = () => verifyXades(xml, { insecureEmbeddedKey: true, allow: ['legacy'], signature })
  if (expect === 'invalid') return expectSame(await answerOf(verifying, 'valid', { ERR_XADES: 'invalid' }), expect)
  const result = await verifying()
  expectSame([result.level, result.signingTime?.toISOString()], ['B', signingTime])

  // Each listed timestamp needs a valid one of its own. A file may hold others, for which no result is stated.
  const unmatched = result.timestamps
    .filter(({ valid }) => valid)
    .map(({ kind, time }) => `${kind} ${time?.toISOString()}`)
  for (const { kind, time } of timestamps) {
    const index = unmatched.indexOf(`${kind} ${time}`)
    if (index < 0) throw new Error(`the ${kind} timestamp of ${time} is not reported as valid`)
    unmatched.splice(index, 1)
  }
  expectSame(result.timestamps.filter(({ kind, valid }) => kind === 'signature' && !valid).length, brokenTimestamps)
}

export function* xadesChecks(vectors: Vectors): Iterable<Check> {
  for (const testCase of vectors.xades) {
    const { file, signature } = testCase
    const run = () => checkCase(vectors.read(file), testCase)
    yield {
      id: `${file} signature ${signature}`,
      set: `xades-${file.split('/')[1]}`,
      kind: 'XAdES cases',
      packages: ['xades'],
      run,
    }
  }
}
