// A folder of vectors and its case lists. docs/conformance.md describes the fields.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { VerifyInput } from './adapter.js'

type Files = Readonly<Record<string, string>>

export interface SignatureCase {
  readonly id: string
  readonly set: string
  readonly file: string
  readonly needs: readonly string[]
  readonly expect: 'valid' | 'invalid'
  readonly key: { readonly hmac?: string; readonly store?: readonly string[]; readonly keyName?: Files }
  readonly trust?: { readonly anchors: readonly string[]; readonly at: string; readonly expect: string }
  readonly resources?: Files
  readonly preDigest?: readonly (string | null)[]
  readonly signedInfo?: string
  readonly manifestReferences?: readonly string[]
  readonly manifestNeeds?: readonly string[]
}

export interface C14nCase {
  readonly id: string
  readonly set: string
  readonly file: string
  readonly algorithm: string
  readonly inclusivePrefixes?: readonly string[]
  readonly xpath?: string
  readonly namespaces?: Readonly<Record<string, string>>
  readonly entities?: Files
  readonly expected: string
}

export interface XmlCase {
  readonly id: string
  /** Default: the folder that the file is in. */
  readonly set?: string
  readonly file: string
  readonly expect: 'well-formed' | 'malformed'
  readonly c14nSha256?: string
}

export interface PathCase {
  readonly id: string
  readonly file: string
  readonly expect: 'trusted' | 'untrusted'
  readonly mayRefuse?: boolean
}

export interface XadesCase {
  readonly file: string
  /** The signature's index in document order. */
  readonly signature: number
  readonly expect: 'valid' | 'invalid'
  readonly signingTime?: string
  readonly timestamps: readonly { readonly kind: string; readonly time: string }[]
  readonly brokenTimestamps?: number
  /** Where the file is upstream, as `owner/name@commit:path`. */
  readonly from: string
}

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

export const CASE_LISTS: string = here('../cases')
export const OWN_VECTORS: string = here('../own')
export const APPENDIX_A = 'santuario/org/w3c/www/interop/c14n11/appendixa'
export const PKITS = { certificates: 'pkits/certs', crls: 'pkits/crls' } as const

export class Vectors {
  readonly signatures: readonly SignatureCase[]
  readonly c14n: readonly C14nCase[]
  readonly xml: readonly XmlCase[]
  readonly paths: readonly PathCase[]
  readonly xades: readonly XadesCase[]

  constructor(readonly folder: string) {
    const list = (name: string) => (this.has(name) ? JSON.parse(this.read(name).toString()) : undefined)
    const { signatures, c14n } = list('cases.json')
    this.signatures = signatures
    this.c14n = c14n
    this.xml = list('xml-cases.json') ?? []
    this.paths = list('path-cases.json') ?? []
    this.xades = list('xades-cases.json') ?? []
  }

  has(path: string): boolean {
    return existsSync(join(this.folder, path))
  }

  read(path: string): Buffer {
    return readFileSync(join(this.folder, path))
  }

  filesIn(path: string): string[] {
    return readdirSync(join(this.folder, path)).map((name) => `${path}/${name}`)
  }

  readEach(files: Files = {}): Map<string, Uint8Array> {
    return new Map(Object.entries(files).map(([name, path]) => [name, this.read(path)]))
  }

  inputOf({ file, key, resources }: SignatureCase): VerifyInput {
    return {
      xml: this.read(file),
      resources: this.readEach(resources),
      secret: key.hmac === undefined ? undefined : Buffer.from(key.hmac),
      certificates: key.store?.map((path) => this.read(path)),
      keyNames: this.readEach(key.keyName),
    }
  }
}

export const publicFolder = (): string => resolve(process.env.XMLSEAL_VECTORS || here('../../../shared/vectors'))
