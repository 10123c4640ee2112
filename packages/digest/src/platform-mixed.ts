// One build serves Node, Bun and Deno. The last two get @noble/hashes for a hash that their node:crypto lacks. Node does
// not, because there a missing hash was turned off on purpose, as in FIPS mode.
import type { Digest, Platform } from './platform.js'
import { platform as native } from './platform-node.js'
import { lazyModule, runSync } from './steps.js'

const loadPortable = lazyModule(() => import('./platform-web.js'))

function either(create: (platform: Platform) => Digest): Digest {
  try {
    return create(native)
  } catch (error) {
    return create(runSync(loadPortable(), () => error as Error).platform)
  }
}

const withFallback: Platform = {
  createHash: (method) => either((from) => from.createHash(method)),
  createHmac: (method, key) => either((from) => from.createHmac(method, key)),
}

export const platform: Platform = process.versions.bun || process.versions.deno ? withFallback : native
