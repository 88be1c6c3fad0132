package dev.winnow.gateway.internal;

import dev.winnow.gateway.internal.net.Peer;
import dev.winnow.gateway.internal.wire.Fields;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.Remark;
import dev.winnow.gateway.internal.wire.ToClient;
import javax.net.ssl.SSLPeerUnverifiedException;

/**
 * SCRAM can tie a login to the certificate that the client sees. That passes the gateway only if it
 * shows the server's own. The tie is signed with the password, so no relay can mend it.
 */
final class ChannelBinding {
  static final Remark REFUSAL =
      Remark.fatal(
          "28000",
          "This client insists on SCRAM's channel binding, which cannot pass a gateway whose"
              + " certificate is not the server's. Connect with channel_binding=disable (in JDBC,"
              + " channelBinding=disable; in ODBC, pqopt={channel_binding=disable}), or give the"
              + " gateway the server's certificate.");

  private boolean isOfferHidden;

  /** The server's list of mechanisms, without those that would fail. */
  Message offer(Message mechanisms, Peer client, Peer server) {
    if (showSameCertificate(client, server)) {
      return mechanisms;
    }
    Fields fields = mechanisms.fields();
    Message.Builder offer = Message.of(ToClient.AUTHENTICATION).int32(fields.int32());
    for (String name = fields.name(); !name.isEmpty(); name = fields.name()) {
      if (name.endsWith("-PLUS")) {
        isOfferHidden = true;
      } else {
        offer.name(name);
      }
    }
    return offer.name("").build();
  }

  /**
   * Whether the client's first answer says that it could have bound, which the server would take
   * for an attack.
   */
  boolean isDoomed(Message answer) {
    if (!isOfferHidden) {
      return false;
    }
    isOfferHidden = false;
    Fields fields = answer.fields();
    fields.name();
    return fields.int32() > 0 && fields.code() == 'y';
  }

  private static boolean showSameCertificate(Peer client, Peer server) {
    try {
      return client.tls().isPresent()
          && server.tls().isPresent()
          && client
              .tls()
              .get()
              .getLocalCertificates()[0]
              .equals(server.tls().get().getPeerCertificates()[0]);
    } catch (SSLPeerUnverifiedException e) {
      return false;
    }
  }
}
