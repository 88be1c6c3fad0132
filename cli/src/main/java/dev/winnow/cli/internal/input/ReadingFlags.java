package dev.winnow.cli.internal.input;

import dev.winnow.cli.internal.table.FileOptions;
import dev.winnow.cli.internal.table.Names;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that settle what a file leaves open. */
final class ReadingFlags {
  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, or the key of a list in JSON.")
  private List<String> sheet = new ArrayList<>();

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line or row of the header; 0 if there is none.")
  private List<String> headerLine = new ArrayList<>();

  @Option(names = "--text", paramLabel = "COLUMN", description = "Keep these columns as text.")
  private List<String> text = new ArrayList<>();

  @Option(
      names = "--number",
      paramLabel = "COLUMN",
      description = "Read these columns as numbers, though they look like codes.")
  private List<String> number = new ArrayList<>();

  @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "How to read 01/02/26.")
  private List<String> dateOrder = new ArrayList<>();

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  private List<String> decimal = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of a file that is not Unicode, such as windows-1252.")
  private List<String> encoding = new ArrayList<>();

  @Option(
      names = "--delimiter",
      paramLabel = "CHARACTER",
      description = "CSV: what parts the cells, such as ';' or tab.")
  private List<String> delimiter = new ArrayList<>();

  @Option(
      names = "--quotes",
      paramLabel = "STYLE",
      description = "CSV: double, backslash, single, or none if quotes are plain text.")
  private List<String> quotes = new ArrayList<>();

  @Option(
      names = "--short-rows",
      arity = "0..1",
      paramLabel = "TABLE",
      preprocessor = OnlyAfterEquals.class,
      description = "CSV: fill rows that have too few cells with NULL.")
  private List<String> shortRows = new ArrayList<>();

  @Option(
      names = "--skip-totals",
      arity = "0..1",
      paramLabel = "TABLE",
      preprocessor = OnlyAfterEquals.class,
      description = "Leave out the rows that hold totals and subtotals.")
  private List<String> skipTotals = new ArrayList<>();

  /** Keeps the flag from taking the statement that follows it for its table. */
  static final class OnlyAfterEquals implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // picocli's own choice
    public boolean preprocess(
        Stack<String> arguments, CommandSpec command, ArgSpec flag, Map<String, Object> parsed) {
      if (!"=".equals(parsed.get("separator"))) {
        arguments.push("true");
      }
      return false;
    }
  }

  FileOptions of(String table, Set<String> tables) {
    PerFile encodings = new PerFile("--encoding", encoding, tables);
    return new FileOptions(
        table,
        encodings.one(table, "the name of a code page, such as windows-1252", Charset::forName),
        !encodings.own(table).isEmpty(),
        new PerFile("--delimiter", delimiter, tables)
            .one(table, "one character, or the word tab", ReadingFlags::character),
        new PerFile("--quotes", quotes, tables)
            .one(
                table,
                "double, backslash, single or none",
                word -> FileOptions.Quotes.valueOf(upper(word))),
        new PerFile("--decimal", decimal, tables)
            .one(table, "point or comma", word -> FileOptions.Decimal.valueOf(upper(word))),
        new PerFile("--date-order", dateOrder, tables)
            .one(table, "dmy, mdy or ymd", word -> FileOptions.DateOrder.valueOf(upper(word))),
        new PerFile("--header-line", headerLine, tables)
            .one(table, "a whole number", Integer::parseUnsignedInt),
        isSet(shortRows, table),
        isSet(skipTotals, table),
        new PerFile("--sheet", sheet, tables).one(table, "a name", name -> name),
        columns(new PerFile("--text", text, tables), table),
        columns(new PerFile("--number", number, tables), table));
  }

  private static boolean isSet(List<String> flag, String table) {
    return flag.stream().anyMatch(value -> value.equals("true") || Names.of(value).equals(table));
  }

  private static Set<String> columns(PerFile flag, String table) {
    return flag.all(table).stream()
        .flatMap(Pattern.compile(",")::splitAsStream)
        .map(Names::of)
        .collect(Collectors.toSet());
  }

  private static char character(String written) {
    String given = written.replaceFirst("(?i)^(tab|\\\\t)$", "\t");
    if (!given.matches("[^\"\r\n]")) {
      throw new IllegalArgumentException(written);
    }
    return given.charAt(0);
  }

  private static String upper(String word) {
    return word.toUpperCase(Locale.ROOT);
  }
}
