// Reads names, text and attribute values from UTF-8. It moves only over what is well-formed, and stops at anything else.
import { lengthIn, NO_SLOT, nameIn, slotOf, standsAt } from './recent-names.js'
import { isContinuation, type Utf8Source } from './utf8-source.js'

export const enum Byte {
  TAB = 0x09,
  LF = 0x0a,
  CR = 0x0d,
  SPACE = 0x20,
  BANG = 0x21,
  QUOTE = 0x22,
  HASH = 0x23,
  AMPERSAND = 0x26,
  APOSTROPHE = 0x27,
  HYPHEN = 0x2d,
  SLASH = 0x2f,
  SEMICOLON = 0x3b,
  LESS = 0x3c,
  EQUALS = 0x3d,
  GREATER = 0x3e,
  QUESTION = 0x3f,
  CLOSE_BRACKET = 0x5d,
  X = 0x78,
}

/** What a run of text or an attribute value holds beside characters that stand for themselves. */
export const enum Found {
  /** A reference, a CDATA section or a line end, so that the value is not the spelling. */
  ESCAPE = 1,
  /** Something that Canonical XML spells in another way. */
  NOT_CANONICAL = 2,
  /** Something that `SourceSpan.plain` rules out. */
  NOT_PLAIN = 4,
  REWRITTEN = ESCAPE | NOT_CANONICAL | NOT_PLAIN,
}

/** Where a byte needs no second look. */
const enum In {
  TEXT = 1,
  VALUE = 2,
  COMMENT = 4,
  CDATA = 8,
  NAME = 16,
  SPACE = 32,
}

function byteClasses(): Uint8Array {
  const classes = new Uint8Array(0x100).fill(In.TEXT | In.VALUE | In.COMMENT | In.CDATA, 0x20, 0x80).fill(In.NAME, 0x80)
  const change = (characters: string, added: number, removed: number): void => {
    for (let i = 0; i < characters.length; i++)
      classes[characters.charCodeAt(i)] = (classes[characters.charCodeAt(i)] | added) & ~removed
  }
  change('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_:.-', In.NAME, 0)
  change(' \t\n\r', In.SPACE, 0)
  change('\t\n', In.TEXT | In.COMMENT | In.CDATA, 0)
  change('\r', In.CDATA, 0)
  change('<>&]', 0, In.TEXT)
  change('<&"\'', 0, In.VALUE)
  change('-', 0, In.COMMENT)
  change(']', 0, In.CDATA)
  return classes
}

const CLASSES = /* @__PURE__ */ byteClasses()

/** The offset of the first byte from `start` on that is not in a class. */
function endOfRun(bytes: Uint8Array, start: number, members: In): number {
  let at = start
  while (CLASSES[bytes[at]] & CLASSES[bytes[at + 1]] & CLASSES[bytes[at + 2]] & CLASSES[bytes[at + 3]] & members)
    at += 4
  while (CLASSES[bytes[at]] & members) at++
  return at
}

/** XML 1.0 section 2.2. */
const isXmlCharacter = (code: number): boolean =>
  code < 0x20
    ? code === Byte.TAB || code === Byte.LF || code === Byte.CR
    : code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff)

/** The value of a hexadecimal digit, or 16 for any other byte. */
function digitValue(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30
  const lowerCase = byte | 0x20
  return lowerCase >= 0x61 && lowerCase <= 0x66 ? lowerCase - 0x61 + 10 : 16
}

export class Utf8Cursor {
  /** The offset in bytes. */
  at = 0
  /** What the last run of text or the last value held. */
  found = 0
  /** How many more bytes than UTF-16 code units lie before the cursor. */
  #surplus = 0
  readonly #bytes: Uint8Array
  /** By depth: the slot among the recent names of the name that an end tag is likely to have. */
  readonly #slots: number[] = []

  constructor(readonly source: Utf8Source) {
    this.#bytes = source.bytes
  }

  /** The offset in UTF-16 code units. */
  get index(): number {
    return this.at - this.#surplus
  }

  get next(): number {
    return this.#bytes[this.at]
  }

  /** Moves forward over valid UTF-8 to an offset in code units. */
  seek(index: number): void {
    const bytes = this.#bytes
    let { at } = this
    let surplus = this.#surplus
    while (at - surplus < index) {
      const length = bytes[at] < 0x80 ? 1 : bytes[at] < 0xe0 ? 2 : bytes[at] < 0xf0 ? 3 : 4
      at += length
      surplus += length === 4 ? 2 : length - 1
    }
    this.moveTo(at, at - surplus)
  }

  /** Moves to a place whose two offsets are known. */
  moveTo(at: number, index: number): void {
    this.at = at
    this.#surplus = at - index
  }

  skip(byte: Byte): boolean {
    if (this.#bytes[this.at] !== byte) return false
    this.at++
    return true
  }

  skipAscii(expected: string): boolean {
    for (let i = 0; i < expected.length; i++) if (this.#bytes[this.at + i] !== expected.charCodeAt(i)) return false
    this.at += expected.length
    return true
  }

  /** Returns whether there was any white space. */
  skipSpaces(): boolean {
    const start = this.at
    while (CLASSES[this.#bytes[this.at]] & In.SPACE) this.at++
    return this.at > start
  }

  /** Whether white space, "/" or ">" comes next. */
  get endsTagName(): boolean {
    const byte = this.next
    return byte === Byte.GREATER || byte === Byte.SLASH || (CLASSES[byte] & In.SPACE) !== 0
  }

  /** Takes a short name. It may be only the start of a name that goes on in the next chunk, so check what follows. */
  name(depth: number): string | undefined {
    const bytes = this.#bytes
    const start = this.at
    let at = start
    let hash = 0
    for (let byte = bytes[at]; CLASSES[byte] & In.NAME; byte = bytes[++at]) hash = (Math.imul(hash, 31) + byte) | 0
    const slot = at === start ? NO_SLOT : slotOf(this.source, start, at, hash)
    if (slot === NO_SLOT) return undefined
    this.#slots[depth] = slot
    const name = nameIn(slot)
    this.at = at
    this.#surplus += at - start - name.length
    return name
  }

  /** Takes the "/", `name` and ">" of an end tag. If it returns false, it may have moved over a part of those. */
  skipEndTag(name: string, depth: number): boolean {
    const slot = this.#slots[depth]
    const start = ++this.at
    if (slot === undefined || nameIn(slot) !== name) return this.name(0) === name && this.skip(Byte.GREATER)
    const length = lengthIn(slot)
    if (!standsAt(slot, this.source.words, start) || this.#bytes[start + length] !== Byte.GREATER) return false
    this.at = start + length + 1
    this.#surplus += length - name.length
    return true
  }

  /** Takes character data, with its references and CDATA sections. */
  skipText(): void {
    const bytes = this.#bytes
    this.found = 0
    for (;;) {
      this.at = endOfRun(bytes, this.at, In.TEXT)
      const byte = bytes[this.at]
      if (byte === Byte.LESS && bytes[this.at + 1] !== Byte.BANG) return
      if (!(byte >= 0x80 ? this.#skipCharacter() : this.#skipSpecialInText(byte))) return
    }
  }

  #skipSpecialInText(byte: number): boolean {
    if (byte === Byte.AMPERSAND) return this.#skipReference('&gt;')
    if (byte === Byte.LESS) return this.#skipCdata()
    if (byte === Byte.CR) this.found |= Found.REWRITTEN
    else if (byte === Byte.GREATER) this.found |= Found.NOT_CANONICAL | Found.NOT_PLAIN
    else if (byte !== Byte.CLOSE_BRACKET || this.#mayEndCdata) return false
    this.at++
    return true
  }

  /** Whether "]]>" comes next, or may do so with the next chunk. */
  get #mayEndCdata(): boolean {
    const { at } = this
    return (
      at + 2 >= this.source.length ||
      (this.#bytes[at + 1] === Byte.CLOSE_BRACKET && this.#bytes[at + 2] === Byte.GREATER)
    )
  }

  #skipCdata(): boolean {
    const { at, index } = this
    for (let goesOn = this.skipAscii('<![CDATA['); goesOn; goesOn = this.skip(Byte.CLOSE_BRACKET)) {
      this.#skipCharacters(In.CDATA)
      if (!this.skipAscii(']]>')) continue
      this.found |= Found.REWRITTEN
      return true
    }
    this.moveTo(at, index)
    return false
  }

  /** Takes an attribute's value and the quote after it. Returns false if it stops before that. */
  skipValue(quote: Byte): boolean {
    const bytes = this.#bytes
    this.found = 0
    for (;;) {
      this.at = endOfRun(bytes, this.at, In.VALUE)
      if (this.skip(quote)) return true
      const byte = bytes[this.at]
      if (!(byte >= 0x80 ? this.#skipCharacter() : this.#skipSpecialInValue(byte))) return false
    }
  }

  #skipSpecialInValue(byte: number): boolean {
    if (byte === Byte.AMPERSAND) return this.#skipReference('&quot;')
    if (CLASSES[byte] & In.SPACE) this.found |= Found.REWRITTEN
    else if (byte !== Byte.QUOTE && byte !== Byte.APOSTROPHE) return false
    this.at++
    return true
  }

  /** Takes a comment's text and the "-->" after it. Returns false if it stops before that, as at a carriage return. */
  skipComment(): boolean {
    for (;;) {
      this.#skipCharacters(In.COMMENT)
      if (this.skipAscii('--')) return this.skip(Byte.GREATER)
      if (!this.skip(Byte.HYPHEN)) return false
    }
  }

  #skipCharacters(members: In): void {
    do this.at = endOfRun(this.#bytes, this.at, members)
    while (this.#skipCharacter())
  }

  /** Takes one character beyond ASCII, if it is valid UTF-8 (RFC 3629 section 3) and XML allows it. */
  #skipCharacter(): boolean {
    const bytes = this.#bytes
    const { at } = this
    const first = bytes[at]
    if (first < 0xc2 || first > 0xf4) return false
    const length = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4
    let code = first & (0x7f >> length)
    for (let i = 1; i < length; i++) {
      if (!isContinuation(bytes[at + i])) return false
      code = (code << 6) | (bytes[at + i] & 0x3f)
    }
    const isOverlong = code < (length === 4 ? 0x10000 : length === 3 ? 0x800 : 0x80)
    if (isOverlong || !isXmlCharacter(code)) return false
    this.at += length
    this.#surplus += length === 4 ? 2 : length - 1
    return true
  }

  /** Canonical XML writes "&amp;" and "&lt;" everywhere, and `alsoCanonical` in this place. */
  #skipReference(alsoCanonical: string): boolean {
    if (this.skipAscii('&amp;')) this.found |= Found.ESCAPE
    else if (this.skipAscii('&lt;') || this.skipAscii(alsoCanonical)) this.found |= Found.ESCAPE | Found.NOT_PLAIN
    else if (
      this.#skipCharacterReference() ||
      this.skipAscii('&gt;') ||
      this.skipAscii('&quot;') ||
      this.skipAscii('&apos;')
    )
      this.found |= Found.REWRITTEN
    else return false
    return true
  }

  #skipCharacterReference(): boolean {
    const bytes = this.#bytes
    if (bytes[this.at + 1] !== Byte.HASH) return false
    const radix = bytes[this.at + 2] === Byte.X ? 16 : 10
    let at = this.at + (radix === 16 ? 3 : 2)
    let code = 0
    for (; digitValue(bytes[at]) < radix && code <= 0x10ffff; at++) code = code * radix + digitValue(bytes[at])
    // saxes counts a reference against limits.markupSize, so it gets those that zeros make long.
    if (bytes[at] !== Byte.SEMICOLON || at - this.at > 12 || !isXmlCharacter(code)) return false
    this.at = at + 1
    return true
  }
}
