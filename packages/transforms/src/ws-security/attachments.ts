// The attachment transforms (Web Services Security: SOAP Messages with Attachments Profile 1.1 sections 5.3 and 5.4).
import { EXCLUSIVE_C14N } from '@xmlseal/c14n'
import { concatBytes, isBytes, XmlError } from '@xmlseal/xml-nodeset'
import { type Data, refuseParameters, type Transform, type TransformContext } from '../transform.js'
import { canonicalHeaders, mediaTypeOf } from './canonical-headers.js'
import { type MimePart, readMimePart } from './mime-part.js'

const PROFILE = 'http://docs.oasis-open.org/wss/oasis-wss-SwAProfile-1.1'
const XML_MEDIA_TYPE = /^(?:text|application)\/xml$|\+xml$/
const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d]

function withCrlf(text: Uint8Array): Uint8Array {
  const result = new Uint8Array(2 * text.length)
  let length = 0
  for (let at = 0; at < text.length; at++) {
    const octet = text[at]
    if (octet === CARRIAGE_RETURN && text[at + 1] === LINE_FEED) continue
    const endsLine = octet === CARRIAGE_RETURN || octet === LINE_FEED
    if (endsLine) result[length++] = CARRIAGE_RETURN
    result[length++] = endsLine ? LINE_FEED : octet
  }
  return result.subarray(0, length)
}

/** Section 5.4.2: XML is canonicalized, other text has CRLF for its line ends, and anything else stays as it is. */
function canonicalContent(part: MimePart, { toOctets }: TransformContext): Uint8Array {
  const mediaType = mediaTypeOf(part)
  if (XML_MEDIA_TYPE.test(mediaType)) return toOctets(part.content, { algorithm: EXCLUSIVE_C14N })
  return mediaType.startsWith('text/') ? withCrlf(part.content) : part.content
}

function partOf(input: Data, { element, budget }: TransformContext): MimePart {
  refuseParameters(element)
  if (!isBytes(input)) {
    const message =
      'An attachment transform must be the first transform of a reference to an attachment, such as "cid:id".'
    throw new XmlError('ERR_TRANSFORM', message, element.position)
  }
  budget.spend(input.length / 4)
  return readMimePart(input)
}

/**
 * Digests the content of an attachment, without its headers. For the reference's `cid:` URI, `resolve` returns the whole
 * MIME part: its headers, an empty line, and its body. In a verified reference, `bytes` is the canonical content.
 *
 * @example
 * await verify(envelope, { key, transforms: [attachmentContentTransform], resolve: (uri) => parts.get(uri) })
 */
export const attachmentContentTransform: Transform = {
  uri: `${PROFILE}#Attachment-Content-Signature-Transform`,
  apply: (input, context) => canonicalContent(partOf(input, context), context),
}

/**
 * Like {@link attachmentContentTransform}, but it also digests the headers `Content-Description`, `Content-Disposition`,
 * `Content-ID`, `Content-Location` and `Content-Type`. In a verified reference, `bytes` starts with their canonical form.
 */
export const attachmentCompleteTransform: Transform = {
  uri: `${PROFILE}#Attachment-Complete-Signature-Transform`,
  apply(input, context) {
    const part = partOf(input, context)
    return concatBytes([canonicalHeaders(part), canonicalContent(part, context)])
  },
}
