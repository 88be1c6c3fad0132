package dev.winnow.cli.internal.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.winnow.cli.internal.table.FileNotes;
import dev.winnow.cli.internal.table.FileOptions;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A file of text, with the encoding that it was found to have. */
public final class TextFile {
  private static final int MARK_BYTES = 4096;

  private final Path path;
  private final FileNotes notes;
  private final Charset charset;

  private TextFile(Path path, Charset charset, FileNotes notes) {
    this.path = path;
    this.charset = charset;
    this.notes = notes;
  }

  /** Reads the whole file, and fails if its encoding is unclear. */
  public static TextFile of(Path path, FileOptions options, FileNotes notes) throws IOException {
    return new TextFile(path, charsetOf(path, options, notes), notes);
  }

  /** With no byte-order mark. What cannot be decoded is a Mistake. */
  public Reader open() throws IOException {
    PushbackReader text = new PushbackReader(new Decoding(Files.newInputStream(path)));
    try {
      int first = text.read();
      if (first >= 0 && first != '\uFEFF') {
        text.unread(first);
      }
      return text;
    } catch (IOException | RuntimeException e) {
      text.close();
      throw e;
    }
  }

  /** What a file says of itself wins, since --encoding may be meant for another one. */
  private static Charset charsetOf(Path path, FileOptions options, FileNotes notes)
      throws IOException {
    byte[] start;
    try (InputStream in = Files.newInputStream(path)) {
      start = in.readNBytes(MARK_BYTES);
    }
    Charset marked = Unicode.marked(start);
    if (!marked.equals(UTF_8)) {
      return marked;
    }
    Charset named =
        HexFormat.of().formatHex(start).startsWith("efbbbf") ? UTF_8 : options.encoding();
    if (named != null && options.isOwnEncoding() && !named.equals(UTF_8)) {
      return named;
    }
    ForeignLines lines = ForeignLines.of(path);
    if (lines.invalid().isEmpty()) {
      if (named == null || named.equals(UTF_8) || lines.validCount() == 0) {
        return requireNonNullElse(named, UTF_8);
      }
      notes.note(
          "this is UTF-8, so --encoding does not apply. To insist, say --encoding %s=%s."
              .formatted(options.table(), named));
      return UTF_8;
    }
    if (UTF_8.equals(named)) {
      throw notes.mistake("line " + lines.invalid().get(0).number() + " is not valid UTF-8.");
    }
    return named != null ? named : CodePages.choose(lines, notes);
  }

  private final class Decoding extends FilterReader {
    private final char @Nullable [] table = CodePages.tableOf(charset);

    Decoding(InputStream bytes) {
      super(
          new InputStreamReader(
              bytes, (CodePages.tableOf(charset) == null ? charset : ISO_8859_1).newDecoder()));
    }

    @Override
    public int read() throws IOException {
      char[] one = new char[1];
      return read(one, 0, 1) < 0 ? -1 : one[0];
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      try {
        int count = in.read(into, offset, length);
        for (int i = offset; table != null && i < offset + count; i++) {
          into[i] = table[into[i]];
        }
        return count;
      } catch (CharacterCodingException e) {
        throw notes.mistake(
            "the file is not valid " + charset + " throughout. Name its encoding with --encoding.");
      }
    }
  }
}
