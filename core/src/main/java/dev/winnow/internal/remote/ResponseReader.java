package dev.winnow.internal.remote;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.net.http.HttpHeaders;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads an HTTP/1.1 response. It does not read ahead, since TLS may follow on the same stream. */
final class ResponseReader {
  private static final int LONGEST_LINE = 64 << 10;
  private static final int MOST_HEADERS = 500;

  record Head(int status, HttpHeaders headers) {}

  private final InputStream in;

  ResponseReader(InputStream in) {
    this.in = in;
  }

  /** The first that is no interim response. */
  Head head() throws IOException {
    while (true) {
      String first = line();
      if (!first.matches("HTTP/1\\.[01] \\d{3}( .*)?")) {
        throw new ProtocolException();
      }
      Head head = new Head(Integer.parseInt(first.substring(9, 12)), headers());
      if (head.status() >= 200) {
        return head;
      }
    }
  }

  Wire.Received response(int mostBytes) throws IOException {
    Head head = head();
    return new Wire.Received(head.status(), head.headers(), body(head.headers(), mostBytes));
  }

  private HttpHeaders headers() throws IOException {
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    int count = 0;
    for (String line = line(); !line.isEmpty(); line = line()) {
      String[] parts = line.split(":", 2);
      if (++count > MOST_HEADERS || parts.length < 2 || parts[0].isBlank()) {
        throw new ProtocolException();
      }
      headers.computeIfAbsent(parts[0].strip(), unused -> new ArrayList<>()).add(parts[1]);
    }
    return HttpHeaders.of(headers, (name, value) -> true);
  }

  private Optional<byte[]> body(HttpHeaders headers, int mostBytes) throws IOException {
    if (headers.firstValue("Transfer-Encoding").orElse("").equalsIgnoreCase("chunked")) {
      return chunks(mostBytes);
    }
    Optional<String> declared = headers.firstValue("Content-Length");
    if (declared.isEmpty()) {
      byte[] body = in.readNBytes(mostBytes);
      return in.read() < 0 ? Optional.of(body) : Optional.empty();
    }
    long length = length(declared.get(), 10);
    return length > mostBytes ? Optional.empty() : Optional.of(exactly((int) length));
  }

  private Optional<byte[]> chunks(int mostBytes) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    while (true) {
      long length = length(line().split(";", -1)[0], 16);
      if (length == 0) {
        return Optional.of(body.toByteArray());
      }
      if (length > mostBytes - body.size()) {
        return Optional.empty();
      }
      body.writeBytes(exactly((int) length));
      if (!line().isEmpty()) {
        throw new ProtocolException();
      }
    }
  }

  private byte[] exactly(int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return bytes;
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c != '\n'; c = in.read()) {
      if (c < 0 || line.length() > LONGEST_LINE) {
        throw c < 0 ? new EOFException() : new ProtocolException();
      }
      line.append((char) c);
    }
    return line.toString().stripTrailing();
  }

  private static long length(String digits, int radix) throws ProtocolException {
    if (!digits.strip().matches(radix == 16 ? "\\p{XDigit}{1,15}" : "\\d{1,18}")) {
      throw new ProtocolException();
    }
    return Long.parseLong(digits.strip(), radix);
  }
}
