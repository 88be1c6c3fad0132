package dev.winnow.internal.remote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** TLS that trusts a private certificate authority besides those of the JVM. */
final class Trust {
  private Trust() {}

  /** Throws {@link IllegalArgumentException} if the file holds no certificate. */
  static SSLContext including(Path caFile) {
    List<Certificate> trusted = read(caFile);
    try {
      TrustManagerFactory factory =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init((KeyStore) null);
      for (TrustManager usual : factory.getTrustManagers()) {
        if (usual instanceof X509TrustManager manager) {
          trusted.addAll(List.of(manager.getAcceptedIssuers()));
        }
      }
      KeyStore all = KeyStore.getInstance(KeyStore.getDefaultType());
      all.load(null, null);
      for (int i = 0; i < trusted.size(); i++) {
        all.setCertificateEntry(Integer.toString(i), trusted.get(i));
      }
      factory.init(all);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, factory.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalArgumentException("this JVM cannot set up TLS with caFile (" + e + ")", e);
    }
  }

  private static List<Certificate> read(Path caFile) {
    try (InputStream in = Files.newInputStream(caFile)) {
      List<Certificate> found =
          new ArrayList<>(CertificateFactory.getInstance("X.509").generateCertificates(in));
      if (!found.isEmpty()) {
        return found;
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("caFile " + caFile + " cannot be read", e);
    } catch (CertificateException e) {
      // refused below, like an empty file
    }
    throw new IllegalArgumentException(
        "caFile " + caFile + " must hold certificates alone, in PEM or DER form");
  }
}
