// Stand-ins for verify and verifyAll that also run the synchronous form, and fail unless the two agree in everything.
import * as core from '@xmlseal/dsig-core'
import { verifyAllSync, verifySync } from '@xmlseal/dsig-core/sync'
import * as assert from 'uvu/assert'

const hex = (bytes) => bytes && Buffer.from(bytes).toString('hex')
const errorFacts = ({ code, message, line, column }) => ({ code, message, line, column })
const referenceFacts = ({ bytes, error, ...rest }) => ({
  ...rest,
  bytes: hex(bytes),
  error: error && errorFacts(error),
})

const resultFacts = ({ references, manifestReferences, key, certificate, chain, ...rest }) => ({
  ...rest,
  references: references.map(referenceFacts),
  manifestReferences: manifestReferences?.map(referenceFacts),
  key: hex(key.type === 'secret' ? key.export() : key.spki),
  certificate: hex(certificate),
  chain: chain?.map(hex),
})

const factsOf = ({ result, error }) => (error ? errorFacts(error) : [result].flat().map(resultFacts))

function inBothForms(later, now) {
  return async (xml, options) => {
    let sync = {}
    try {
      sync = { result: now(xml, options) }
    } catch (error) {
      sync = { error }
    }
    const outcome = await later(xml, options).then(
      (result) => ({ result }),
      (error) => ({ error }),
    )
    // Only a test whose own callback is async may leave the synchronous form out.
    const isExcused = /cannot wait for a promise/.test(sync.error?.message) && hasAsyncCallback(options)
    if (!isExcused) assert.equal(factsOf(sync), factsOf(outcome), 'the synchronous form gave another answer')
    if (outcome.error) throw outcome.error
    return outcome.result
  }
}

function hasAsyncCallback(value) {
  if (typeof value === 'function') return /^async\b/.test(String(value))
  const isData = Array.isArray(value) || value?.constructor === Object
  return isData && Object.values(value).some(hasAsyncCallback)
}

export const verify = inBothForms(core.verify, verifySync)
export const verifyAll = inBothForms(core.verifyAll, verifyAllSync)
