import java.io.*;
import java.security.cert.*;
import javax.security.auth.x500.X500Principal;

/** Takes a certificate file, an issuer name and a subject name, and prints whether each name is the certificate's. */
public class Names {
  public static void main(String[] args) throws Exception {
    var certificate = (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(new FileInputStream(args[0]));
    System.out.print(new X500Principal(args[1]).equals(certificate.getIssuerX500Principal()) + " ");
    System.out.print(new X500Principal(args[2]).equals(certificate.getSubjectX500Principal()));
  }
}
