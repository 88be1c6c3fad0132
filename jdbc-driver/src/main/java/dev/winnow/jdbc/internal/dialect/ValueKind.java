package dev.winnow.jdbc.internal.dialect;

import java.sql.Types;

/** A column's type, as far as it decides how values are fingerprinted and read. */
public enum ValueKind {
  /** Fits a signed 64-bit integer. */
  INTEGER,
  /** An integer that may not. */
  WIDE_INTEGER,
  DECIMAL,
  REAL,
  DOUBLE,
  /** A double that travels as its eight bytes. */
  DOUBLE_BITS,
  /** Holds floats that the session would round, and so cannot travel. */
  ROUNDED,
  BOOLEAN,
  TEXT,
  BINARY,
  DATE,
  TIME,
  TIME_WITH_ZONE,
  TIMESTAMP,
  TIMESTAMP_WITH_ZONE,
  ARRAY,
  /** For a driver that would pass the elements through the JVM's time zone. */
  ARRAY_OF_TIMESTAMPS,
  /** An array whose elements travel as the backend's text. */
  ARRAY_OF_OTHER,
  /** Travels as the backend's text. */
  OTHER,
  /** SQLite's: each value has its own type. */
  DYNAMIC;

  static ValueKind ofJdbcType(int type) {
    return switch (type) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> INTEGER;
      case Types.DECIMAL, Types.NUMERIC -> DECIMAL;
      case Types.REAL -> REAL;
      case Types.FLOAT, Types.DOUBLE -> DOUBLE;
      case Types.BOOLEAN, Types.BIT -> BOOLEAN;
      case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.CLOB -> TEXT;
      case Types.NCHAR, Types.NVARCHAR, Types.LONGNVARCHAR, Types.NCLOB -> TEXT;
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> BINARY;
      case Types.DATE -> DATE;
      case Types.TIME -> TIME;
      case Types.TIME_WITH_TIMEZONE -> TIME_WITH_ZONE;
      case Types.TIMESTAMP -> TIMESTAMP;
      case Types.TIMESTAMP_WITH_TIMEZONE -> TIMESTAMP_WITH_ZONE;
      case Types.ARRAY -> ARRAY;
      default -> OTHER;
    };
  }

  public boolean isNumeric() {
    return switch (this) {
      case INTEGER, WIDE_INTEGER, DECIMAL, REAL, DOUBLE, DOUBLE_BITS, BOOLEAN, DYNAMIC -> true;
      default -> false;
    };
  }

  public boolean isMoment() {
    return this == DATE || this == TIMESTAMP || this == TIMESTAMP_WITH_ZONE;
  }

  /** Whether a ranking can learn from it. */
  public boolean isLearnable() {
    return isNumeric() || isMoment() || this == TEXT;
  }
}
