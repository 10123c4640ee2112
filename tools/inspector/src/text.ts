// Wording that the views share.

/** Spells out the characters that would be invisible, or would reorder the text around them. */
export const visible = (text: string): string =>
  text.replace(
    /(?![\t\n])[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu,
    (char) => `&#x${char.codePointAt(0)?.toString(16).toUpperCase()};`,
  )

/** The library's messages name its options, and this page has controls in their place. */
const PAGE_WORDING: readonly (readonly [RegExp, string])[] = [
  [/ Use explain to find out (why|which)\./, ''],
  [/add '([^']+)' to allow(?: \(or \w+ with \w+: true\))?/g, 'tick the box marked ($1)'],
  [/pass xsltTransform of @xmlseal\/xslt in transforms \(--allow xslt\)/, 'tick the box marked (xslt)'],
  [/raise limits\.(\w+)/g, 'use the xmlseal command with --limit $1=N'],
  [/add it to idAttributes/, 'use the xmlseal command with --id-attr'],
  [/with resolve \(--map\)/, 'to the xmlseal command with --map'],
  [/as key, or the HMAC secret as secret/, 'in the certificate field. An HMAC secret needs the xmlseal command'],
  [/pass (it|the signer's certificate) as key/g, 'put $1 into the certificate field'],
  [/pass it as original/, 'give it to xmlseal explain with --original'],
]

export const forPage = (message: string): string =>
  PAGE_WORDING.reduce((text, [option, control]) => text.replace(option, control), message)

export const count = (number: number, noun: string): string =>
  `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`
