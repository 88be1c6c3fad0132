package dev.winnow.cli.internal.output;

import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;

/** The rows of {@code SHOW WINNOW REPORT}, each as a list that fits a screen. */
public final class ReportTable {
  private static final int NAME = 23;
  private static final int SHORT_VALUE = 13;
  private static final int ENTRY = NAME + SHORT_VALUE + 2;

  private ReportTable() {}

  public static void print(ResultSet reports, int width, PrintWriter out) throws SQLException {
    boolean isFirst = true;
    for (; reports.next(); isFirst = false) {
      List<String> entries = new ArrayList<>();
      List<String> lines = new ArrayList<>(isFirst ? List.of() : List.of(""));
      for (int column = 1; column <= reports.getMetaData().getColumnCount(); column++) {
        String name = reports.getMetaData().getColumnLabel(column).toLowerCase(Locale.ROOT);
        String value = Terminal.printable(shown(reports.getObject(column)), false);
        if (value.length() > SHORT_VALUE) {
          lines.addAll(wrapped(name, value, width));
        } else if (!value.isEmpty()) {
          entries.add(padded(padded(name, NAME) + value, ENTRY));
        }
      }
      int across = Math.max(1, width / ENTRY);
      for (int from = 0; from < entries.size(); from += across) {
        lines.add(
            String.join("", entries.subList(from, Math.min(entries.size(), from + across)))
                .stripTrailing());
      }
      lines.forEach(out::println);
    }
    if (isFirst) {
      out.println("No statement has called a function yet.");
    }
  }

  private static String shown(@Nullable Object value) {
    return value instanceof Double number && Double.isFinite(number)
        ? Figures.plain(number)
        : Objects.toString(value, "");
  }

  private static List<String> wrapped(String name, String value, int width) {
    List<String> lines = new ArrayList<>();
    WordUtils.wrap(value, Math.max(SHORT_VALUE, width - NAME - 1), "\n", true)
        .lines()
        .forEach(part -> lines.add(padded(lines.isEmpty() ? name : "", NAME) + part));
    return lines;
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
