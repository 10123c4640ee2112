// The manual's chart: for each document, one bar for each library.

export interface ChartRow {
  readonly label: string
  /** One for each series, as a multiple of the faster rival's time. */
  readonly values: readonly number[]
}

const TITLE = 'Time to verify, relative to the faster of libxmlsec1 and the JDK'
const COLOURS = ['#0b62c4', '#6e7781', '#c9a26b']
const WIDTH = 720
const LEFT = 130
const RIGHT = 50
const TOP = 72
const BAR = 10
const GAP = 10

const text = (x: number, y: number, content: string, attributes = ''): string =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}"${attributes}>${content}</text>`

const bar = (x: number, y: number, width: number, series: number): string =>
  `<rect x="${x}" y="${y}" width="${width.toFixed(1)}" height="${BAR - 1}" fill="${COLOURS[series]}"/>`

/** It has a background of its own, since an image cannot tell whether the page around it is light or dark. */
export function drawChart(series: readonly string[], rows: readonly ChartRow[]): string {
  const rowHeight = series.length * BAR + GAP
  const bottom = TOP + rows.length * rowHeight
  const height = bottom + 26
  const scale = (WIDTH - LEFT - RIGHT) / Math.max(1, ...rows.flatMap(({ values }) => values))
  const legend = series.flatMap((name, index) => [
    bar(LEFT + 110 * index, 43, 16, index),
    text(LEFT + 110 * index + 22, 52, name),
  ])
  const bars = rows.flatMap(({ label, values }, index) => {
    const y = TOP + index * rowHeight
    return [
      text(LEFT - 8, y + (series.length * BAR) / 2 + 4, label, ' text-anchor="end"'),
      ...values.flatMap((value, at) => [
        bar(LEFT, y + at * BAR, value * scale, at),
        text(LEFT + value * scale + 4, y + at * BAR + 8, value.toFixed(2), ' font-size="10"'),
      ]),
    ]
  })
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="sans-serif" font-size="13" fill="#1f2328">`,
    `<title>${TITLE}</title>`,
    `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="8" fill="#ffffff" stroke="#d0d7de"/>`,
    text(16, 26, TITLE, ' font-size="15" font-weight="bold"'),
    ...legend,
    text(WIDTH - 16, 52, 'Shorter is faster.', ' text-anchor="end"'),
    `<path d="M${(LEFT + scale).toFixed(1)} ${TOP - 6}V${bottom}" stroke="#afb8c1" stroke-dasharray="3 3"/>`,
    text(LEFT + scale, bottom + 15, '1.0', ' text-anchor="middle"'),
    ...bars,
    '</svg>\n',
  ].join('\n')
}
