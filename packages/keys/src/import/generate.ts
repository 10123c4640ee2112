// New key pairs.
import { platform } from '#platform'
import { badKey } from '../errors.js'
import { findCurve } from '../key/curves.js'
import type { PrivateKey } from '../key/private-key.js'
import { importPrivateKey } from './import-private.js'

/** The type of a new key, and its size or curve. */
export type KeyGeneration =
  | { readonly type: 'rsa'; readonly bits?: number }
  | { readonly type: 'ec'; readonly curve?: string }
  | { readonly type: 'ed25519' | 'ed448' }

function generatePkcs8(options: KeyGeneration): Promise<Uint8Array> {
  switch (options?.type) {
    case 'rsa': {
      const { bits = 3072 } = options
      if (Number.isInteger(bits / 8) && bits >= 2048 && bits <= 16_384) return platform.generate({ type: 'rsa' }, bits)
      throw badKey('The size of a new RSA key must be a multiple of 8 from 2048 to 16384 bits.')
    }
    case 'ec':
      return platform.generate({ type: 'ec', curve: findCurve(String(options.curve ?? 'P-256')) })
    case 'ed25519':
    case 'ed448':
      return platform.generate({ type: options.type })
    default:
      throw badKey('The type of a new key must be rsa, ec, ed25519 or ed448.')
  }
}

/**
 * Generates a new key. RSA has 3072 bits and EC is on P-256, unless the options say otherwise.
 *
 * @example
 * const key = await generatePrivateKey({ type: 'ec' })
 * const pem = writePem('PRIVATE KEY', key.export())
 */
export async function generatePrivateKey(options: KeyGeneration): Promise<PrivateKey> {
  return importPrivateKey(await generatePkcs8(options))
}
