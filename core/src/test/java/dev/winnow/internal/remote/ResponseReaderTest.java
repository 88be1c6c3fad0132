package dev.winnow.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseReaderTest {
  private static Optional<String> body(String response, int mostBytes) throws IOException {
    return new ResponseReader(
            new ByteArrayInputStream(response.replace("|", "\r\n").getBytes(UTF_8)))
        .response(mostBytes)
        .body()
        .map(bytes -> new String(bytes, UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HTTP/1.1 200 OK|content-length: 12||twelve bytes and more",
        "HTTP/1.1 100 Continue||HTTP/1.1 200|Transfer-Encoding: chunked||1;a=b|t|B|welve bytes|0||",
        "HTTP/1.0 200 OK||twelve bytes"
      })
  void bodyIsReadInEachFramingUpToItsLimit(String response) throws IOException {
    assertThat(body(response, 12)).contains("twelve bytes");
    assertThat(body(response, 11)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "SSH-2.0||",
        "HTTP/1.1 200 OK|Content-Length: 5||0.7",
        "HTTP/1.1 200 OK|Content-Length: -1||",
        "HTTP/1.1 200 OK|Transfer-Encoding: chunked||3|0.7|"
      })
  void brokenResponseIsNoBody(String response) {
    assertThatIOException().isThrownBy(() -> body(response, 100));
  }
}
