package dev.winnow.gateway.internal.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerUrlTest {
  @ParameterizedTest
  @CsvSource({
    "jdbc:postgresql://localhost/shop, localhost:5432, shop, false",
    "jdbc:winnow:postgresql://127.0.0.1:5433/my%20shop, 127.0.0.1:5433, my shop, false",
    "postgres://[::1]/, [::1]:5432, , false",
    "postgresql://db.example, db.example:5432, , true",
    "postgresql://localhost.example/shop, localhost.example:5432, shop, true",
    "postgresql://db.example/shop?sslmode=disable, db.example:5432, shop, false",
    "postgresql://localhost/shop?sslmode=require, localhost:5432, shop, true"
  })
  void anyServerButALocalOneIsVerifiedUnlessTheUrlSaysOtherwise(
      String url, String place, String database, boolean hasTls) throws IOException {
    ServerUrl parsed = ServerUrl.parse(url);
    assertThat(parsed.hostAndPort()).isEqualTo(place);
    assertThat(parsed.database()).isEqualTo(Optional.ofNullable(database));
    assertThat(parsed.tls().isPresent()).isEqualTo(hasTls);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "jdbc:postgresql://db/shop?password=planted | no login",
        "postgresql://ann:planted@db/shop | no login",
        "jdbc:postgresql://db/shop?PASSWORD=planted | sslmode and sslrootcert alone",
        "jdbc:postgresql://db/shop?sslmode=prefer | never encrypts without verifying",
        "jdbc:postgresql://db/shop?sslrootcert=missing.crt | missing.crt is missing",
        "jdbc:postgresql://one,two/shop | one PostgreSQL server",
        "jdbc:postgresql://db:70000/shop | one PostgreSQL server"
      })
  void refusalNamesTheCauseAndNoSecret(String url, String cause) {
    assertThatThrownBy(() -> ServerUrl.parse(url))
        .hasMessageContaining(cause)
        .hasMessageNotContaining("planted");
  }
}
