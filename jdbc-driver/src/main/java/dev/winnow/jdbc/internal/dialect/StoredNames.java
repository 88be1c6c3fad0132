package dev.winnow.jdbc.internal.dialect;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Names as {@link DatabaseMetaData} wants them. */
public final class StoredNames {
  /** Where a table is. */
  public record Place(@Nullable String catalog, @Nullable String schema) {}

  private StoredNames() {}

  public static String of(DatabaseMetaData metadata, String name, boolean quoted)
      throws SQLException {
    if (!quoted && metadata.storesUpperCaseIdentifiers()) {
      return name.toUpperCase(Locale.ROOT);
    }
    return !quoted && metadata.storesLowerCaseIdentifiers() ? name.toLowerCase(Locale.ROOT) : name;
  }

  /** Completes the stored names that qualify a table, of which there may be none. */
  public static Place place(Connection connection, List<String> qualifiers) throws SQLException {
    String last = qualifiers.isEmpty() ? null : qualifiers.get(qualifiers.size() - 1);
    if (!connection.getMetaData().supportsSchemasInTableDefinitions()) {
      return new Place(last == null ? connection.getCatalog() : last, null);
    }
    return new Place(
        qualifiers.size() > 1 ? qualifiers.get(0) : connection.getCatalog(),
        last == null ? connection.getSchema() : last);
  }
}
