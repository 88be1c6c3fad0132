package dev.winnow.gateway.internal.wire;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Java's character sets for the server's names of encodings. */
public final class Encodings {
  private static final Map<String, String> SPELT_OTHERWISE =
      Map.ofEntries(
          Map.entry("LATIN7", "ISO-8859-13"),
          Map.entry("LATIN8", "ISO-8859-14"),
          Map.entry("LATIN9", "ISO-8859-15"),
          Map.entry("LATIN10", "ISO-8859-16"),
          Map.entry("WIN866", "IBM866"),
          Map.entry("KOI8R", "KOI8-R"),
          Map.entry("KOI8U", "KOI8-U"),
          Map.entry("SJIS", "windows-31j"),
          Map.entry("UHC", "x-windows-949"),
          Map.entry("SQL_ASCII", "UTF-8"));

  private Encodings() {}

  /** ASCII for one that Java lacks, so that other text in it is found to be unreadable. */
  public static Charset of(String clientEncoding, String serverEncoding) {
    // Such a client's bytes are taken as they come.
    String name = clientEncoding.equals("SQL_ASCII") ? serverEncoding : clientEncoding;
    String spelt = SPELT_OTHERWISE.getOrDefault(name, name.replaceFirst("^WIN", "windows-"));
    return spelt.matches("\\w[\\w-]*") && Charset.isSupported(spelt)
        ? Charset.forName(spelt)
        : StandardCharsets.US_ASCII;
  }

  /** Throws rather than put a mark for what it cannot read. */
  public static String decode(byte[] bytes, Charset charset) throws Failure {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new Failure(
          "22021",
          "Winnow cannot read this text as "
              + charset
              + ". Set client_encoding to UTF8, and send it so.");
    }
  }
}
