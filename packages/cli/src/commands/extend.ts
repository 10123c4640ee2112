import { digestMethods } from '@xmlseal/digest'
import { UsageError } from '../failure.js'
import { algorithmUri } from '../flags/algorithm-names.js'
import { DOCUMENT_FLAGS, documentOptions, OUTPUT_FLAG } from '../flags/document-flags.js'
import { defineCommand, onlyFile, optionalNumber } from '../flags/flags.js'
import { readWhole } from '../io/input.js'
import { writeOutput } from '../io/output.js'
import { LEVEL_FLAGS, levelOf } from '../xades/level-flags.js'
import { extendXades, levelOptions } from '../xades/level-options.js'

export const command = defineCommand({
  usage: 'extend FILE --xades LEVEL [FLAGS]',
  about:
    'This command raises a XAdES signature to a higher level, or renews the archive timestamp of one at level LTA. It needs no key, and changes no byte that is already covered.',
  examples: [
    'extend xades.xml --xades T --timestamp-url https://tsa.example.org --output stamped.xml',
    'extend xades.xml --xades LTA --timestamp-url https://tsa.example.org --validation-cert root.pem --crl root.crl',
  ],
  flags: {
    xades: { value: 'LEVEL', help: 'Reach this level: T, LT or LTA.' },
    level: { value: 'LEVEL', help: 'This is another name for --xades.' },
    ...LEVEL_FLAGS,
    signature: { value: 'N', help: 'Extend this one of several signatures, counting from 0.' },
    digest: { value: 'NAME', help: 'Use this digest for the timestamps, such as sha512. The default is sha256.' },
    output: OUTPUT_FLAG,
    ...DOCUMENT_FLAGS,
  },
  async run(files, values) {
    const file = onlyFile(files)
    const levels = [values.xades, values.level].filter((text) => text !== undefined)
    if (levels.length !== 1) throw new UsageError('Say once which level to reach, as in --xades LTA.')
    const level = levelOf('--xades', levels[0])
    const options = {
      ...(await documentOptions(values)),
      ...(await levelOptions(level, values)),
      level,
      signature: optionalNumber('--signature', values.signature),
      digestMethod: algorithmUri('--digest', values.digest, digestMethods),
    }
    await writeOutput(values.output, await extendXades(await readWhole(file, options.limits?.inputSize), options))
    return 0
  },
})
