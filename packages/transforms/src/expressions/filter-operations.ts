/** By the value of the `Filter` attribute of XPath Filter 2.0: whether a node is kept after that filter. */
export const OPERATIONS = new Map<string, (kept: boolean, selected: boolean) => boolean>([
  ['intersect', (kept, selected) => kept && selected],
  ['subtract', (kept, selected) => kept && !selected],
  ['union', (kept, selected) => kept || selected],
])
