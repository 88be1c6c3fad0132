package dev.winnow.cli.internal.rows;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the rows of one result in one format. Closing it without a finish gives up. */
public interface RowWriter extends Closeable {
  /** Whether it wants dates and times as such, and not as the database's text. */
  default boolean takesMoments() {
    return false;
  }

  void write(List<@Nullable Object> cells) throws IOException;

  void finish() throws IOException;

  @Override
  default void close() throws IOException {}
}
