// PBKDF2: XML Encryption 1.1 section 5.4.2.
import { pbkdf2 } from '@xmlseal/keys/ciphers'
import { type ElementReader, type Markup, XmlError } from '@xmlseal/xml-nodeset'
import { base64Child, readInteger, writerOf } from '../syntax.js'
import type { Recipient } from './sources.js'
import { checkSecretLength, hashOfHmac, passwordBytes, unsupported, XENC11 } from './syntax.js'

export const PBKDF2 = `${XENC11}pbkdf2`

export interface Pbkdf2Parameters {
  readonly salt: Uint8Array
  readonly iterations: number
  readonly length: number
  /** The URI of an HMAC. */
  readonly prf: string
}

export function readPbkdf2(method: ElementReader, recipient: Recipient): Pbkdf2Parameters {
  const reader = method.enter(method.required('PBKDF2-params'))
  const source = reader.enter(reader.required('Salt'))
  if (source.optional('OtherSource'))
    throw unsupported(source.element, 'A PBKDF2 salt must stand in Specified, since OtherSource is not supported.')
  const salt = base64Child(source, 'Specified')
  const [iterations, length] = ['IterationCount', 'KeyLength'].map((name) => {
    const count = reader.enter(reader.required(name))
    return Math.max(0, Number(readInteger(count))) || count.refuse('must be positive')
  })
  const prf = reader.enter(reader.required('PRF')).attribute('Algorithm')
  source.end()
  reader.end()
  method.end({ mixed: true })

  const work = iterations * Math.ceil(length / hashOfHmac(prf).length)
  if (work > recipient.iterationsLeft)
    throw new XmlError(
      'ERR_LIMIT',
      `PBKDF2 asks for ${work} iterations, where ${recipient.iterationsLeft} are allowed. If the document is genuine, raise maxIterations.`,
      reader.element.position,
    )
  recipient.iterationsLeft -= work
  return { salt, iterations, length, prf }
}

export function deriveByPbkdf2(password: string | Uint8Array, parameters: Pbkdf2Parameters): Promise<Uint8Array> {
  const { prf, ...rest } = parameters
  checkSecretLength(rest.length)
  return pbkdf2(passwordBytes(password), { hash: hashOfHmac(prf).uri, ...rest })
}

export function writePbkdf2({ salt, iterations, length, prf }: Pbkdf2Parameters): Markup {
  const xenc11 = writerOf('xenc11')
  return xenc11('PBKDF2-params', [
    xenc11('Salt', [xenc11('Specified', salt)]),
    xenc11('IterationCount', `${iterations}`),
    xenc11('KeyLength', `${length}`),
    xenc11('PRF', [], { Algorithm: prf }),
  ])
}
