// Keys, certificates and a CRL to start from, made anew by OpenSSL for each run.
import { generateKeyPairSync, type KeyObject } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run, temporaryFolder } from '@xmlseal/test-support'

export const PASSPHRASE = 'fuzz'

const CONFIGURATION = `
[req]
distinguished_name = dn
x509_extensions = certificate
[dn]
[certificate]
basicConstraints = critical,CA:true,pathlen:2
keyUsage = digitalSignature,keyCertSign,cRLSign
extendedKeyUsage = codeSigning
subjectKeyIdentifier = hash
authorityKeyIdentifier = keyid
subjectAltName = DNS:a.test,email:a@a.test,IP:10.0.0.1,URI:urn:a
nameConstraints = permitted;DNS:a.test,excluded;IP:10.0.0.0/255.0.0.0
certificatePolicies = 1.2.3
policyMappings = 1.2.3:1.2.4
policyConstraints = requireExplicitPolicy:1
inhibitAnyPolicy = 1
crlDistributionPoints = URI:urn:crl
authorityInfoAccess = OCSP;URI:urn:ocsp
[ca]
default_ca = own
[own]
database = index.txt
crlnumber = number.txt
default_md = sha256
default_crl_days = 9
crl_extensions = crl
[crl]
issuingDistributionPoint = critical,@point
[point]
fullname = URI:urn:crl
indirectCRL = TRUE
[authority]
extendedKeyUsage = critical,timeStamping
[tsa]
default_tsa = clock
[clock]
serial = number.txt
signer_cert = authority.pem
signer_key = key.pem
signer_digest = sha256
digests = sha256
default_policy = 1.2.3
accuracy = secs:1
clock_precision_digits = 3
tsa_name = yes
ess_cert_id_alg = sha512
`

export const privateKeys = (): KeyObject[] =>
  [
    generateKeyPairSync('ec', { namedCurve: 'P-256' }),
    generateKeyPairSync('ec', { namedCurve: 'P-256', paramEncoding: 'explicit' }),
    generateKeyPairSync('rsa', { modulusLength: 512 }),
    generateKeyPairSync('rsa-pss', { modulusLength: 1024, hashAlgorithm: 'sha256' }),
    generateKeyPairSync('dsa', { modulusLength: 1024, divisorLength: 160 }),
    generateKeyPairSync('ed25519'),
  ].map(({ privateKey }) => privateKey)

/** Runs `openssl` in a folder that has `key.pem`, its certificate `cert.pem`, and what `ca`, `ocsp` and `ts` need. */
export function opensslWith(key: KeyObject): (command: string) => Buffer {
  const cwd = temporaryFolder()
  const openssl = (command: string): Buffer => run('openssl', command.split(' '), { cwd })
  writeFileSync(join(cwd, 'key.pem'), key.export({ type: 'pkcs8', format: 'pem' }))
  writeFileSync(join(cwd, 'openssl.cnf'), CONFIGURATION)
  writeFileSync(join(cwd, 'number.txt'), '01\n')
  writeFileSync(join(cwd, 'index.txt'), 'R\t490101000000Z\t200101000000Z,keyCompromise\t07\tunknown\t/CN=x\n')
  openssl('req -x509 -config openssl.cnf -key key.pem -utf8 -subj /C=CH/O=é+OU=b/CN=a -set_serial 7 -out cert.pem')
  return openssl
}

export const MAKE_CRL = 'ca -gencrl -config openssl.cnf -cert cert.pem -keyfile key.pem'
