/** The attributes of `xsl:decimal-format`, with their defaults (XSLT 1.0 section 12.3). */
export const DEFAULT_SYMBOLS = {
  'decimal-separator': '.',
  'grouping-separator': ',',
  infinity: 'Infinity',
  'minus-sign': '-',
  NaN: 'NaN',
  percent: '%',
  'per-mille': '\u2030',
  'zero-digit': '0',
  digit: '#',
  'pattern-separator': ';',
}

export type DecimalSymbols = Readonly<typeof DEFAULT_SYMBOLS>
