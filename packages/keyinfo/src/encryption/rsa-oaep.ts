// The parameters of RSA-OAEP: XML Encryption 1.1 section 5.5.2.
import { SHA1, SHA224, SHA256, SHA384, SHA512 } from '@xmlseal/digest'
import type { OaepParameters } from '@xmlseal/keys/ciphers'
import { type ElementReader, type Markup, quote } from '@xmlseal/xml-nodeset'
import { DSIG, invalid, isNamed, writerOf } from '../syntax.js'
import { hashOf, unsupported, XENC, XENC11 } from './syntax.js'

/** Its mask is always made with SHA-1. */
export const RSA_OAEP_MGF1P = `${XENC}rsa-oaep-mgf1p`
export const RSA_OAEP = `${XENC11}rsa-oaep`

const MASKS = Object.entries({ sha1: SHA1, sha224: SHA224, sha256: SHA256, sha384: SHA384, sha512: SHA512 }).map(
  ([name, hash]) => ({ uri: `${XENC11}mgf1${name}`, hash }),
)

/** Writers differ on the order of the parameters, so any will do. */
export function readOaep(method: ElementReader): OaepParameters {
  const rest = new Set(method.element.children)
  function take(namespace: string, localName: string): ElementReader | undefined {
    const child = [...rest].find((element) => isNamed(element, namespace, localName))
    return child && rest.delete(child) ? method.enter(child) : undefined
  }
  take(XENC, 'KeySize')
  const label = take(XENC, 'OAEPparams')?.base64()
  const hash = hashOf(take(DSIG, 'DigestMethod')?.attribute('Algorithm') ?? SHA1).uri
  const mask = take(XENC11, 'MGF')?.attribute('Algorithm') ?? MASKS[0].uri
  for (const { localName } of rest) method.refuse(`has the unexpected child ${quote(localName)}`)

  const mgfHash = MASKS.find(({ uri }) => uri === mask)?.hash
  if (!mgfHash) throw unsupported(method.element, `The mask generation function ${quote(mask)} is not supported.`)
  if (mgfHash !== SHA1 && method.attribute('Algorithm') === RSA_OAEP_MGF1P)
    method.refuse('names an MGF other than the one that rsa-oaep-mgf1p stands for')
  return { hash, mgfHash, label }
}

/** With SHA-1 it is the form of XML Encryption 1.0, which older recipients need. */
export function writeOaep(hash: string): Markup {
  const xenc = writerOf('xenc')
  const mask = MASKS.find((known) => known.hash === hash)
  if (!mask) throw invalid('The hash for RSA-OAEP must be the URI of SHA-1 or of a SHA-2 digest.')
  const digestMethod = writerOf('ds', DSIG)('DigestMethod', [], { Algorithm: hash })
  if (hash === SHA1) return xenc('EncryptionMethod', [digestMethod], { Algorithm: RSA_OAEP_MGF1P })
  const mgf = writerOf('xenc11', XENC11)('MGF', [], { Algorithm: mask.uri })
  return xenc('EncryptionMethod', [digestMethod, mgf], { Algorithm: RSA_OAEP })
}
