// The library's options for a XAdES level. Only a command that needs XAdES loads this module.
import { readCertificates, readCrls, readOcspResponse } from '@xmlseal/x509'
import { httpTimestamp, httpValidationData, type LevelOptions, type XadesLevel } from '@xmlseal/xades'
import { itemsOf, readFiles } from '../credentials/credentials.js'
import { asUsage } from '../failure.js'
import type { LevelValues } from './level-flags.js'

export { extendXades, signXades, verifyXades } from '@xmlseal/xades'

async function validationDataOf(values: LevelValues): Promise<LevelOptions['validationData']> {
  const { 'validation-cert': certificateFiles, crl, ocsp, 'fetch-from': origins } = values
  const certificates = (await itemsOf(await readFiles(certificateFiles), readCertificates)).map(({ der }) => der)
  const crls = await itemsOf(await readFiles(crl), readCrls)
  const ocspResponses = await itemsOf(await readFiles(ocsp), async (bytes) => [(await readOcspResponse(bytes)).der])
  if (!origins) return (certificateFiles ?? crl ?? ocsp) && { certificates, crls, ocspResponses }
  const gather = await asUsage('--fetch-from', () => httpValidationData({ origins }))
  return async (needed, known) => {
    const fetched = await gather(needed, [...known, ...certificates])
    return {
      certificates: [certificates, fetched.certificates ?? []].flat(),
      crls: [crls, fetched.crls ?? []].flat(),
      ocspResponses: [ocspResponses, fetched.ocspResponses ?? []].flat(),
    }
  }
}

export async function levelOptions(level: XadesLevel, values: LevelValues): Promise<LevelOptions> {
  const url = values['timestamp-url']
  const timestamp = url === undefined ? undefined : await asUsage('--timestamp-url', () => httpTimestamp(url))
  return { level, timestamp, validationData: await validationDataOf(values) }
}
