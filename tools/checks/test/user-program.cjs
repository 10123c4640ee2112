// A user's program, which the packaging tests run under Node, Jest and bundlers. It reaches each part that loads on
// demand, and it makes its inputs in its own realm, which under Jest is not Node's.
module.exports = async function userProgram({ core, sync, c14n, xml, xslt }, { key, certificate, pkcs12 }) {
  const bytes = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0))
  const failure = (action) =>
    Promise.resolve()
      .then(action)
      .then(
        () => undefined,
        (error) => error,
      )
  const document = '<order id="o"><item>tea</item></order>'
  const stylesheet =
    '<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">' +
    '<xsl:template match="/"><r><xsl:value-of select="//item"/></r></xsl:template></xsl:stylesheet>'
  const withXslt = { transforms: [xslt.xsltTransform] }
  const references = [{ uri: '', transforms: [{ algorithm: xslt.xsltTransform.uri, xml: stylesheet }] }]
  const results = {}

  // The synchronous calls go first, so that nothing has been loaded for them.
  for (const [form, sign, verify] of [
    ['sync', sync?.signSync, sync?.verifySync],
    ['async', core.sign, core.verify],
  ].filter(([form]) => sync || form === 'async')) {
    const signed = await sign(bytes(document), { key: bytes(key), certificates: [certificate] })
    const trust = { anchors: [bytes(certificate)], at: new Date() }
    const byPath = await sign(document, { key: Uint8Array.from(pkcs12), passphrase: 'secret', target: '//item' })
    const styled = await sign(document, { key, references, ...withXslt })
    const error = await failure(() => verify(byPath.replace('tea', 'gin'), { key: certificate }))
    const [{ element }] = (await verify(signed, { key: certificate })).references
    results[form] = [
      (await verify(signed, { trust })).chain.length === 1,
      (await verify(byPath, { insecureEmbeddedKey: true })).references[0].element.textContent === 'tea',
      String.fromCharCode(...(await verify(styled, { key: certificate, ...withXslt })).references[0].bytes).includes(
        '<r>tea</r>',
      ),
      error instanceof xml.XmlError && error.code === 'ERR_DIGEST_MISMATCH',
      (await failure(() => verify(signed, { key: 'no key' }))).code === 'ERR_KEY',
      String.fromCharCode(...c14n.canonicalize(element)) === document,
      (await core.verifyStream([signed], { key: certificate })).coversDocument,
      (await core.explain(signed)).signatures[0].status === 'matches',
    ]
  }
  return results
}
