import { base64, readWithin } from '../key-info.js'
import { keyNumbers } from '../key-numbers.js'
import { eachOf } from '../target.js'

export const sources = /keyinfo\/src\/forms\/pgp-/

const join = (...parts: (string | Uint8Array)[]): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'hex') : part)))
const hex = (number: number, octets: number): string => number.toString(16).padStart(2 * octets, '0')
const integers = (...values: Uint8Array[]): Buffer =>
  join(...values.flatMap((value) => [hex(8 * value.length, 2), value]))

/** Each key under the old header, under the new one, and under the header that has no length to go wrong. */
export function seeds(): Uint8Array[] {
  const { n, e, p, q, g, y, point, raw } = keyNumbers()
  return [
    join('0300000000000001', integers(n, e)),
    join('040000000001', integers(n, e)),
    join('040000000011', integers(p, q, g, y)),
    join('040000000013', '082a8648ce3d030107', integers(point)),
    join('040000000016', '092b06010401da470f01', integers(join('40', raw))),
    join('06000000001b00000020', raw),
  ].flatMap((body) => [
    join('99', hex(body.length, 2), body, 'b40161'),
    join('ceff', hex(body.length, 4), body),
    join('9b', body),
  ])
}

/** With a key ID every packet is read, where without one the first key ends the search. */
export async function run(input: Uint8Array): Promise<void> {
  const packet = `<PGPKeyPacket>${base64(input)}</PGPKeyPacket>`
  await eachOf(() => readWithin(`<PGPData><PGPKeyID>${base64(input.subarray(-8))}</PGPKeyID>${packet}</PGPData>`))
  await readWithin(`<PGPData>${packet}</PGPData>`)
}
