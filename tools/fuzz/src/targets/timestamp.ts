import { readTimestamp, validateTimestamp } from '@xmlseal/x509'
import { opensslWith, privateKeys } from '../openssl-seeds.js'

export const sources = /x509\/src\/(timestamp|encoding|signature)\/|keys\/src\/ber\.ts/

export function seeds(): Uint8Array[] {
  const openssl = opensslWith(privateKeys()[0])
  openssl('req -x509 -config openssl.cnf -extensions authority -key key.pem -subj /CN=t -out authority.pem')
  openssl('ts -query -data cert.pem -cert -out query.der')
  const reply = 'ts -reply -config openssl.cnf -queryfile query.der'
  return [openssl(reply), openssl(`${reply} -token_out`)]
}

export async function run(input: Uint8Array): Promise<void> {
  const timestamp = await readTimestamp(input)
  await validateTimestamp(timestamp, { digest: timestamp.digest, anchors: timestamp.certificates })
}
