// The members of saxes 6.0.0 that the classes in this folder use. They are private to saxes, so its version is exact,
// and test/saxes/private-members.test.ts fails if another version changes them. No other folder knows of them.
import { SaxesParser } from 'saxes'

export const enum State {
  BEGIN = 0,
  BEGIN_WHITESPACE = 1,
  DTD = 4,
  DTD_PI = 11,
  TEXT = 13,
  ENTITY = 14,
  OPEN_WAKA = 15,
  CDATA = 20,
  CDATA_ENDING_2 = 22,
  PI_ENDING = 26,
  OPEN_TAG = 34,
  OPEN_TAG_SLASH = 35,
  ATTRIBUTE = 36,
  ATTRIBUTE_VALUE = 40,
  AFTER_ATTRIBUTE = 41,
}

/** What `getCode` returns in place of a character. */
export const enum Code {
  END_OF_CHUNK = -1,
}

export interface Saxes {
  chunkPosition: number
  readonly xmlDecl: { standalone?: string }
  readonly fragmentOpt: boolean
  state: State
  /** By state: the method that reads on from it. */
  readonly stateTable: readonly ((this: Saxes) => void)[]
  entityReturnState: State | undefined
  chunk: string
  i: number
  prevI: number
  text: string
  name: string
  entity: string
  /** How much of "]]>" has been seen. */
  forbiddenState: number
  /** The open elements. */
  tags: string[]
  xmlDeclPossible: boolean
  sawRoot: boolean
  closedRoot: boolean
  textHandler: (text: string) => void

  cdataHandler(text: string): void
  commentHandler(text: string): void
  piHandler(instruction: { target: string; body: string }): void
  doctypeHandler(text: string): void
  write(chunk: string): unknown
  close(): unknown
  end(): unknown
  fail(message: string): never
  getCode10(): number
  getCodeNorm(): number
  skipSpaces(): number
  captureNameChars(): number
  parseEntity(name: string): string
  pushAttribPlain(name: string, value: string): void
  handleTextInRoot(): void
  handleTextOutsideRoot(): void
  openTag(): void
  openSelfClosingTag(): void
  closeTag(): void
  sText(): void
  sEntity(): void
  sOpenWaka(): void
  sOpenTag(): void
  sDoctype(): void
  sDTDPIEnding(): void
  sPIRest(): void
  sPIEnding(): void
}

export const Saxes = SaxesParser as unknown as new (options: object) => Saxes
