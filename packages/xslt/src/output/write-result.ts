// The choice of output method (XSLT 1.0 section 16).
import type { WorkBudget } from '@xmlseal/xpath'
import { UTF_8 } from './encodings.js'
import { Fragment } from './fragment.js'
import { sendIndented } from './indent.js'
import { OctetWriter } from './octet-writer.js'
import { type Receiver, Result } from './result.js'
import type { OutputSettings } from './settings.js'
import { XmlMethod } from './xml-method.js'

function textMethod(octets: OctetWriter): Receiver {
  const ignore = (): void => undefined
  return {
    start: ignore,
    end: ignore,
    comment: ignore,
    processingInstruction: ignore,
    text: (value) => octets.write(value),
  }
}

/** The octets of the tree that `build` writes. */
export function writeResult(settings: OutputSettings, budget: WorkBudget, build: (out: Result) => void): Uint8Array {
  const octets = new OctetWriter(settings.encoding ?? UTF_8, budget)
  if (settings.method === 'text') {
    build(new Result(textMethod(octets), budget))
    return octets.finish()
  }
  const method = new XmlMethod(settings, octets, budget)
  const whole = settings.indents ? new Fragment(budget) : undefined
  build(new Result(whole ?? method, budget))
  if (whole) sendIndented(whole.events, method)
  return octets.finish()
}
