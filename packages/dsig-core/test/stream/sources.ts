// Sources and documents for the tests of verifyStream.

/** Longer than the head that verifyStream searches for a signature, and quick to parse. */
export const PADDING = `<pad>${'x'.repeat(2 ** 20 + 70_000)}</pad>`

/** Yields chunks in one buffer, which it spoils before it uses it again. */
export function* pieces(xml, sizes = [32_768]) {
  const bytes = Buffer.from(xml)
  const buffer = new Uint8Array(Math.max(...sizes))
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const length = bytes.copy(buffer, 0, at, Math.min(bytes.length, at + sizes[turn % sizes.length]))
    at += length
    yield buffer.subarray(0, length)
    buffer.fill(0x3c)
  }
}

/** A source that can be opened again, and counts how often it was. */
export function counted(xml) {
  const open = () => {
    open.passes++
    return pieces(xml)
  }
  open.passes = 0
  return open
}

/** All that the results of verify and verifyStream have in common. */
export const summary = ({ references, key: _, ...rest }) => ({
  ...rest,
  references: references.map(({ bytes: _, ...reference }) => reference),
})
