package dev.winnow.jdbc.internal.parameter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.dialect.JavaValues;
import dev.winnow.jdbc.internal.forward.Reflection;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that the user has set. Each is kept as the very call that set it, to be repeated
 * on every query that needs it, at whatever position it has there.
 */
public final class Parameters {
  private static final Set<Integer> NUMERIC_TYPES =
      Set.of(
          Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.NUMERIC,
          Types.DECIMAL,
          Types.DOUBLE);

  /** A stream can be read only once, so its content stands among the arguments in its place. */
  private record Setter(Method method, List<@Nullable Object> arguments, boolean isStream) {}

  private record Literal(String sql, SqlErrors.Work<@Nullable Object> value) {}

  private final Map<Integer, Setter> setters = new HashMap<>();
  private final Map<Integer, Literal> literals = new HashMap<>();
  private final Map<Integer, Optional<Object>> literalValues = new HashMap<>();

  public Parameters copy() {
    Parameters copy = new Parameters();
    copy.setters.putAll(setters);
    copy.literals.putAll(literals);
    return copy;
  }

  public void clear() {
    setters.clear();
    literals.clear();
    literalValues.clear();
  }

  /** Records a call of one of {@link PreparedStatement}'s setters. */
  public void record(Method method, @Nullable Object[] arguments) throws SQLException {
    List<@Nullable Object> kept = new ArrayList<>(Arrays.asList(arguments));
    Object value = arguments[1];
    boolean hasLength = arguments.length > 2 && !method.getName().equals("setObject");
    long length =
        hasLength && arguments[2] instanceof Number number ? number.longValue() : Long.MAX_VALUE;
    try {
      kept.set(
          1,
          snapshot(value, (int) Math.min(length < 0 ? Long.MAX_VALUE : length, Integer.MAX_VALUE)));
    } catch (IOException e) {
      throw new SQLException(
          "Could not read the stream for parameter " + arguments[0] + ".", "58030", e);
    }
    setters.put(
        (Integer) requireNonNull(arguments[0]),
        new Setter(method, kept, value instanceof InputStream || value instanceof Reader));
  }

  /** For a client that has no setters: the parameter as SQL, and a way to its value if needed. */
  public void setLiteral(int index, String sql, SqlErrors.Work<@Nullable Object> value) {
    literals.put(index, new Literal(sql, value));
  }

  /** With each literal in its parameter's place. */
  public Sql inlined(Sql sql) {
    return literals.isEmpty()
        ? sql
        : sql.replacing(
            part -> {
              Literal literal =
                  part instanceof Sql.Parameter parameter ? literals.get(parameter.index()) : null;
              return literal == null ? part : new Sql.Text(literal.sql());
            });
  }

  public void requireAll(int count) throws SQLException {
    for (int index = 1; index <= count; index++) {
      if (!literals.containsKey(index)) {
        setter(index);
      }
    }
  }

  /** The value as an argument of a function. */
  public @Nullable Object value(int index) {
    Literal literal = literals.get(index);
    if (literal != null) {
      return literalValues
          .computeIfAbsent(
              index,
              unused ->
                  SqlErrors.unchecked(
                      () -> Optional.ofNullable(JavaValues.of(literal.value().run()))))
          .orElse(null);
    }
    return SqlErrors.unchecked(() -> Optional.ofNullable(argument(setter(index)))).orElse(null);
  }

  public void bind(int index, PreparedStatement statement, int position) throws SQLException {
    Setter setter = setter(index);
    @Nullable Object[] arguments = setter.arguments().toArray();
    arguments[0] = position;
    if (setter.isStream()) {
      arguments[1] =
          arguments[1] instanceof byte[] bytes
              ? new ByteArrayInputStream(bytes)
              : new StringReader(String.valueOf(arguments[1]));
    }
    Reflection.invoke(setter.method(), statement, arguments);
  }

  private Setter setter(int index) throws SQLException {
    Setter setter = setters.get(index);
    if (setter == null) {
      throw new SQLException("Parameter " + index + " is not set.", "07001");
    }
    return setter;
  }

  private static @Nullable Object argument(Setter setter) throws SQLException {
    String method = setter.method().getName();
    Object value = method.equals("setNull") ? null : setter.arguments().get(1);
    Object third = setter.arguments().size() > 2 ? setter.arguments().get(2) : null;
    if (value instanceof byte[] bytes && method.equals("setAsciiStream")) {
      return new String(bytes, UTF_8);
    }
    if (value instanceof Timestamp moment && third instanceof Calendar calendar) {
      return LocalDateTime.ofInstant(moment.toInstant(), calendar.getTimeZone().toZoneId());
    }
    if (value instanceof String text
        && method.equals("setObject")
        && third != null
        && NUMERIC_TYPES.contains(third)) {
      return number(text.strip());
    }
    return JavaValues.of(value);
  }

  private static @Nullable Object number(String text) throws SQLException {
    try {
      return text.matches("-?\\d+") ? JavaValues.of(new BigInteger(text)) : new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw new SQLException("A parameter was set as a number, but its text is not one.", "22018");
    }
  }

  @SuppressWarnings("JavaUtilDate") // JDBC's date types extend it
  private static @Nullable Object snapshot(@Nullable Object value, int length) throws IOException {
    if (value instanceof InputStream stream) {
      return stream.readNBytes(length);
    }
    if (value instanceof Reader reader) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      return text.getBuffer().substring(0, Math.min(length, text.getBuffer().length()));
    }
    if (value instanceof java.util.Date date) {
      return date.clone();
    }
    return value instanceof byte[] bytes ? bytes.clone() : value;
  }
}
