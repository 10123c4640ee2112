import java.io.*;
import java.util.*;
import javax.xml.crypto.OctetStreamData;
import javax.xml.crypto.dom.DOMCryptoContext;
import javax.xml.crypto.dsig.*;
import org.apache.poi.poifs.crypt.dsig.services.RelationshipTransformService;

/**
 * For each line "PART ID..." of input, with the part in base64, prints the canonical output of Apache POI's relationship
 * transform in base64. The ids are passed in code, because the XML schemas in Debian's build of POI cannot be loaded.
 */
public class Poi {
  public static void main(String[] args) throws Exception {
    var input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      var job = line.split(" ");
      var ids = new RelationshipTransformService.RelationshipTransformParameterSpec();
      for (int i = 1; i < job.length; i++) ids.addRelationshipReference(job[i]);
      var transform = new RelationshipTransformService();
      transform.init(ids);
      var context = new DOMCryptoContext() {};
      var part = new OctetStreamData(new ByteArrayInputStream(Base64.getDecoder().decode(job[0])));
      var canonicalization = TransformService.getInstance(CanonicalizationMethod.INCLUSIVE, "DOM");
      var output = (OctetStreamData) canonicalization.transform(transform.transform(part, context), context);
      System.out.println(Base64.getEncoder().encodeToString(output.getOctetStream().readAllBytes()));
    }
  }
}
