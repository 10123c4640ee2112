// Whole processes, from start to exit: the command against xmlsec1's and xmllint's.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { alternate, COMMAND, cell, makeWorkload, row, type Target, table, timeProcess, WORKLOADS } from './measure.js'

const xmlseal = (line: string): string[] => [process.execPath, COMMAND, ...line.split(' ')]
const verifying = (name: string, flags = ' --stream'): string[] =>
  xmlseal(`verify ${name}.signed.xml --key cert.pem${flags}`)
const signing = (name: string, output: string): string[] =>
  xmlseal(`sign ${name}.xml --key key.pem --cert cert.pem --stream -o ${output}`)

const XMLSEC1 =
  'xmlsec1 --verify --enabled-reference-uris empty,same-doc --trusted-pem cert.pem --id-attr:ID Response --id-attr:ID EntitiesDescriptor'
const xmlsec1 = (name: string): string[] => [...XMLSEC1.split(' '), `${name}.signed.xml`]

export function startUp(): Target[] {
  makeWorkload('saml')
  table('Whole process: ms (peak MB)', 'verify', 'xmlseal', 'node -e 0', 'xmlsec1')
  const samples = alternate(41, verifying('saml', ''), [process.execPath, '-e', '0'], xmlsec1('saml'))
  row('saml', ...samples.map(cell))
  return []
}

function shape(kind: string): Target[] {
  const [name, large] = [`${kind}-100mb`, `${kind}-1gb`]
  makeWorkload(name)
  const xmllint = ['sh', '-c', `xmllint --nonet --huge --exc-c14n ${name}.xml > out.xml`]
  const c14n = xmlseal(`c14n ${name}.xml --algorithm exclusive --comments --stream -o out.xml`)
  const samples = alternate(3, verifying(name), xmlsec1(name), signing(name, 'out.xml'), c14n, xmllint)
  row(name, ...samples.map(cell))

  makeWorkload(large)
  const signed = timeProcess(signing(large, `${large}.signed.xml`))
  // Verified in the layout of the smaller document, which has its signature first.
  if (kind === 'metadata') timeProcess([...signing(large, `${large}.signed.xml`), '--target', '#_m1', '--first'])
  // The gigabyte just written would otherwise go to disk during the next run.
  timeProcess(['sync'])
  // Ten runs of the smaller one stand around it, so that both meet the machine for as long.
  const fiveSmall = () => Array.from({ length: 5 }, () => timeProcess(verifying(name)))
  const [before, verified, after] = [fiveSmall(), timeProcess(verifying(large)), fiveSmall()]
  const around = [...before, ...after]
  const mean = {
    ms: around.reduce((sum, { ms }) => sum + ms, 0) / around.length,
    megabytes: Math.max(...around.map(({ megabytes }) => megabytes)),
  }
  row(`${name}, mean of ten around the next`, cell(mean), '', '', '', '')
  row(large, cell(verified), '', cell(signed), '', '')
  const [ours, theirs] = samples
  return [
    { work: `xmlseal verify --stream ${name}, to xmlsec1`, measured: ours.ms / theirs.ms, atMost: 1 },
    { work: `xmlseal verify --stream ${name}, MB`, measured: ours.megabytes, atMost: 150 },
    { work: `xmlseal verify --stream ${large}, MB`, measured: verified.megabytes, atMost: 150 },
    {
      work: `xmlseal verify --stream ${large}, to 100 MB`,
      measured: verified.ms / mean.ms,
      atMost: 10,
    },
  ]
}

export function streaming(): Target[] {
  const columns = ['verify --stream', 'xmlsec1 --verify', 'sign --stream', 'c14n --stream', 'xmllint --exc-c14n']
  table('Whole process: ms (peak MB)', 'Document', ...columns)
  const targets = ['metadata', 'payments'].flatMap(shape)
  writeFileSync(join(WORKLOADS, 'text.xml'), `<r>${'Zürich and Oslo\n'.repeat(5_900_000)}</r>`)
  const [signed, verified, canonical] = alternate(
    3,
    signing('text', 'text.signed.xml'),
    verifying('text'),
    xmlseal('c14n text.xml --stream -o out.xml'),
  )
  row('one 100 MB text node', cell(verified), '', cell(signed), cell(canonical), '')
  return targets
}
