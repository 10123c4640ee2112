import java.io.*;
import java.security.*;
import java.security.cert.*;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.*;
import javax.xml.crypto.dsig.XMLSignature;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import javax.xml.crypto.dsig.dom.DOMValidateContext;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.ws.security.*;
import org.apache.ws.security.components.crypto.*;
import org.apache.ws.security.message.*;
import org.apache.ws.security.transform.STRTransform;
import org.w3c.dom.*;

/**
 * Signs and verifies with WSS4J's STR transform. The arguments are a PKCS#8 key and a certificate in base64. Each line
 * of input is "verify XML" or "KEY_IDENTIFIER_TYPE XML", with the XML in base64, and gets one line in reply.
 */
public class Wss4j {
  static byte[] bytes(String base64) {
    return Base64.getDecoder().decode(base64);
  }

  static String sign(Document document, int identifierType, Crypto crypto) throws Exception {
    var header = new WSSecHeader();
    header.insertSecurityHeader(document);
    var signature = new WSSecSignature();
    signature.setUserInfo("signer", "");
    signature.setKeyIdentifierType(identifierType);
    signature.setSignatureAlgorithm("http://www.w3.org/2001/04/xmldsig-more#rsa-sha256");
    signature.setDigestAlgo("http://www.w3.org/2001/04/xmlenc#sha256");
    signature.prepare(document, crypto, header);
    // The token goes in first. WSSecSignature.build digests it before it has the default namespace of its place.
    if (identifierType == WSConstants.BST_DIRECT_REFERENCE) signature.prependBSTElementToHeader(header);
    var token = new WSEncryptionPart("STRTransform", "", "Element");
    token.setId(signature.getSecurityTokenReferenceURI());
    var body = new WSEncryptionPart("Body", WSConstants.URI_SOAP11_ENV, "Element");
    signature.computeSignature(signature.addReferencesToSign(List.of(token, body), header));
    var output = new ByteArrayOutputStream();
    TransformerFactory.newDefaultInstance().newTransformer().transform(new DOMSource(document), new StreamResult(output));
    return Base64.getEncoder().encodeToString(output.toByteArray());
  }

  static boolean verify(Document document, PublicKey key, Crypto crypto) throws Exception {
    var elements = document.getElementsByTagName("*");
    for (int i = 0; i < elements.getLength(); i++) {
      var element = (Element) elements.item(i);
      if (element.hasAttributeNS(WSConstants.WSU_NS, "Id")) element.setIdAttributeNS(WSConstants.WSU_NS, "Id", true);
    }
    var context = new DOMValidateContext(key, document.getElementsByTagNameNS(XMLSignature.XMLNS, "Signature").item(0));
    var info = new WSDocInfo(document);
    info.setCrypto(crypto);
    context.setProperty(STRTransform.TRANSFORM_WS_DOC_INFO, info);
    return XMLSignatureFactory.getInstance("DOM", "ApacheXMLDSig").unmarshalXMLSignature(context).validate(context);
  }

  public static void main(String[] args) throws Exception {
    WSSConfig.init();
    var key = KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(bytes(args[0])));
    var certificate = (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(bytes(args[1])));
    var crypto = new CertificateStore(new X509Certificate[] {certificate}) {
      @Override
      public X509Certificate[] getX509Certificates(CryptoType type) {
        return trustedCerts;
      }

      @Override
      public PrivateKey getPrivateKey(String name, String password) {
        return key;
      }
    };
    var input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      var job = line.split(" ");
      var document = DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().parse(new ByteArrayInputStream(bytes(job[1])));
      if (job[0].equals("verify")) System.out.println(verify(document, certificate.getPublicKey(), crypto));
      else System.out.println(sign(document, WSConstants.class.getField(job[0]).getInt(null), crypto));
    }
  }
}
