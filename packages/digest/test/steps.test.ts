import { refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { asAsync, callSteps, eitherWay, runAsync, runSync, waitFor } from '../src/internal.js'

const refusal = (what) => Object.assign(new Error(what), { code: 'ERR_INVALID_ARGUMENT' })

test('a value that is no promise serves both drivers', async () => {
  assert.is(runSync(waitFor('a value', 1), refusal), 1)
  assert.is(await runAsync(waitFor('a value', 1)), 1)
})

test('each driver takes its own form of the work, and throws its failure into the steps', async () => {
  function* steps() {
    try {
      yield* eitherWay(
        'work',
        () => assert.unreachable('now'),
        () => Promise.reject(new Error('later')),
      )
    } catch (error) {
      return error.message
    }
  }
  assert.is(runSync(steps(), refusal), 'now')
  assert.is(await runAsync(steps()), 'later')
})

test('the steps cannot catch the refusal of a promise, and its rejection is not left unhandled', async () => {
  const seen = []
  function* steps() {
    try {
      yield* waitFor('resolve', Promise.reject(new Error('late')))
    } catch {
      seen.push('catch')
    } finally {
      seen.push('finally')
    }
  }
  await refuses(() => runSync(steps(), refusal), 'ERR_INVALID_ARGUMENT', /resolve/)
  await new Promise(setImmediate)
  assert.equal(seen, ['finally'])
})

test('a built-in async function runs synchronously, and a wrapper around it does not', async () => {
  const double = asAsync((value) => waitFor('a value', 2 * value))
  assert.is(await double(2), 4)
  assert.is(runSync(callSteps('double', undefined, double, 3), refusal), 6)
  const wrapped = callSteps('the wrapper', undefined, (value) => double(value), 3)
  await refuses(() => runSync(wrapped, refusal), 'ERR_INVALID_ARGUMENT', /the wrapper/)
})

test.run()
