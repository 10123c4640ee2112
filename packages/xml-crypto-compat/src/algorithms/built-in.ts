// The classes in `HashAlgorithms` and `SignatureAlgorithms`. Each hands its work to the engine's method of the same URI.
import type { BinaryLike, KeyLike } from 'node:crypto'
import { digestSteps, type Steps } from '@xmlseal/digest/internal'
import { signatureMethod } from '@xmlseal/keys'
import { createOptionalCallbackFunction } from '../deprecated.js'
import { finishNow } from '../engine/drivers.js'
import { signSteps, verifySteps } from '../engine/signature-methods.js'
import { translated } from '../errors.js'
import type { HashAlgorithm, SignatureAlgorithm } from '../types.js'

function bytesOf(data: BinaryLike): Uint8Array {
  return typeof data === 'string' ? Buffer.from(data) : new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
}

function finish<Result>(steps: Steps<Result>): Result {
  try {
    return finishNow(steps)
  } catch (error) {
    throw translated(error)
  }
}

export const hashClass = (uri: string): (new () => HashAlgorithm) =>
  class {
    getHash = (xml: string): string => Buffer.from(finish(digestSteps(uri, bytesOf(xml)))).toString('base64')
    getAlgorithmName = (): string => uri
  }

export const signatureClass = (uri: string): (new () => SignatureAlgorithm) =>
  class {
    getSignature = createOptionalCallbackFunction((signedInfo: BinaryLike, privateKey: KeyLike) =>
      finish(signSteps(signatureMethod(uri), privateKey, bytesOf(signedInfo))),
    ) as SignatureAlgorithm['getSignature']

    verifySignature = createOptionalCallbackFunction((material: string, key: KeyLike, value: string) =>
      finish(verifySteps(signatureMethod(uri), key, bytesOf(material), Buffer.from(value, 'base64'))),
    ) as SignatureAlgorithm['verifySignature']

    getAlgorithmName = (): string => uri
  }
