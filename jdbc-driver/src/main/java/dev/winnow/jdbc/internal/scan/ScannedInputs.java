package dev.winnow.jdbc.internal.scan;

import dev.winnow.internal.condition.Inputs;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.jdbc.internal.dialect.Keys;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The inputs of one block, as a scan found them. */
public interface ScannedInputs extends Inputs, AutoCloseable {
  Candidates candidates();

  InputKey key();

  Keys keysOf(int[] inputs) throws SQLException;

  /** An upper bound on the characters that this many keys take in a statement. */
  long charactersOfKeys(long count);

  /** The same for the same inputs and weights, however they were scanned. */
  Checksum checksum();

  /** The values of the group columns, by the group's number. */
  List<List<@Nullable Object>> groupValues();

  @Override
  void close();
}
