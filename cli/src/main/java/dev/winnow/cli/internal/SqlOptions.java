package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.encoding.Unicode;
import dev.winnow.cli.internal.input.InputOptions;
import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.output.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where the statement comes from. */
final class SqlOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "SQL",
      description = "The statement. Without it or --file, standard input is read.")
  private @Nullable String sql;

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Read the statement from a file.")
  private @Nullable Path file;

  String read(InputOptions input, PrintWriter err) throws IOException {
    if (sql != null && file != null) {
      throw new Mistake("Give the statement or --file, but not both.");
    }
    boolean fromInput = file == null && (sql == null || sql.equals("-"));
    if (fromInput && input.readsStandardInput()) {
      throw new Mistake(
          "Standard input brings a table, so give the statement as an argument, or with --file.");
    }
    if (fromInput && Terminal.isAttached() && !Terminal.isInputPiped()) {
      err.println("Type the statement, and end it with Ctrl-D.");
    }
    String text =
        fromInput
            ? decode(System.in.readAllBytes())
            : file != null ? decode(Files.readAllBytes(file)) : requireNonNull(sql);
    if (text.isBlank()) {
      throw new Mistake("There is no statement. Give one as in: winnow query 'SELECT 1'");
    }
    return text.strip().replaceFirst(";$", "");
  }

  private static String decode(byte[] bytes) {
    try {
      return Unicode.marked(bytes)
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes))
          .toString()
          .replaceFirst("^\uFEFF", "");
    } catch (CharacterCodingException e) {
      throw new Mistake("The statement is not in UTF-8. Save it with that encoding.");
    }
  }
}
