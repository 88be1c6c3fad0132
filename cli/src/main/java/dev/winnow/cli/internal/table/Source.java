package dev.winnow.cli.internal.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a file, which can be read more than once. What is wrong with it is a Mistake. */
public interface Source extends Closeable {
  /** The type is null unless the file declares one other than text. */
  record Heading(String text, @Nullable ColumnType type) {
    public Heading(String text) {
      this(text, null);
    }
  }

  /**
   * What a format leads one to expect.
   *
   * @param place what it calls the place of a row, such as "line"
   * @param marksText whether it tells a text from a number
   * @param usesPoint whether 1.234 is taken for a fraction where no cell says otherwise
   */
  record Habits(String place, boolean marksText, boolean usesPoint) {}

  /** A cell that is text, whatever it looks like. */
  record Verbatim(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  /** Takes a row. */
  interface Visitor<E extends Exception> {
    void visit(Row row) throws E;
  }

  Habits habits();

  /** Those met so far: a later row may bring further columns. */
  List<Heading> headings();

  <E extends Exception> void forEachRow(Visitor<E> visitor) throws IOException, E;

  @Override
  default void close() throws IOException {}
}
