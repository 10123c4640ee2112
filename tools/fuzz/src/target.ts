/** What a module in `targets/` exports. It reaches its parser through the package's public entry. */
export interface Target {
  /** The source files whose coverage guides the fuzzer, and is reported. */
  readonly sources: RegExp
  /** Valid inputs to start from. */
  seeds(): Uint8Array[] | Promise<Uint8Array[]>
  /** Returns, or throws one of the product's coded errors. Anything else is a fault. */
  run(input: Uint8Array): unknown
  /** Pieces of syntax, beside the literals that are found in `sources`. */
  readonly words?: readonly string[]
  /** Processor seconds that one input may take. Default 2. */
  readonly patience?: number
}

export const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text)
export const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes)

/** Node's own errors have codes too, so the class counts as well. */
export function isCoded(error: unknown): boolean {
  if (!(error instanceof Error && 'code' in error)) return false
  return /^(Xml|Key|X509|Digest)Error$/.test(error.name) && /^ERR_[A-Z_]+$/.test(String(error.code))
}

/** Tries each reader, whichever of them refuse. */
export async function eachOf(...readers: (() => unknown)[]): Promise<void> {
  for (const read of readers) {
    try {
      await read()
    } catch (error) {
      if (!isCoded(error)) throw error
    }
  }
}
