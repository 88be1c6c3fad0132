package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.output.Prices;
import dev.winnow.cli.internal.output.ReportTable;
import dev.winnow.cli.internal.output.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import org.jline.reader.History;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jspecify.annotations.Nullable;
import sqlline.SqlLine;

/** sqlline, whose statements run as those of {@code winnow query} do. */
final class Shell extends SqlLine {
  private static final Pattern REPORT = Pattern.compile("(?i)\\s*SHOW\\s+WINNOW\\s+REPORT\\s*");
  private static final Pattern PRICES = Pattern.compile("(?is)\\s*EXPLAIN\\s+ESTIMATE\\b.*");
  private static final int USUAL_WIDTH = 80;

  private final Statements statements;
  private final ShellHabits habits;

  /** Whether the running statement's rows were printed here, so that sqlline would count none. */
  private boolean hasPrinted;

  private boolean fillsScreen;
  private IntSupplier screenWidth = () -> 0;

  Shell(Statements statements, ShellHabits habits) {
    this.statements = statements;
    this.habits = habits;
  }

  @Override
  public LineReader getConsoleReader(@Nullable InputStream input, History history)
      throws IOException {
    LineReader reader = super.getConsoleReader(input, history);
    habits.teach(reader);
    screenWidth = reader.getTerminal()::getWidth;
    return reader;
  }

  /** The connection for sqlline to use. */
  Connection attending(Connection connection) {
    return proxy(
        Connection.class,
        (unused, method, arguments) -> {
          Object result = forward(connection, method, arguments);
          return method.getName().equals("createStatement")
              ? attending((Statement) requireNonNull(result))
              : result;
        });
  }

  private Statement attending(Statement statement) {
    AtomicBoolean owesReport = new AtomicBoolean();
    return proxy(
        Statement.class,
        (unused, method, arguments) -> {
          if (method.getName().equals("execute") && arguments.length == 1) {
            boolean hasRows = execute(statement, (String) arguments[0]);
            owesReport.set(true);
            return hasRows;
          }
          // Ctrl-C at the prompt makes sqlline cancel its last statement.
          if (method.getName().equals("cancel") && statement.isClosed()) {
            return null;
          }
          Object result = forward(statement, method, arguments);
          if (method.getName().equals("close") && owesReport.getAndSet(false)) {
            if (fillsScreen) {
              info("Rows may be cut at the screen's edge. !set outputformat vertical shows all.");
            }
            hasPrinted = false;
            statements.printReport();
          }
          return result instanceof SQLWarning warning && isSummary(warning)
              ? warning.getNextWarning()
              : result;
        });
  }

  /** sqlline cuts a wide table with no mark. */
  @Override
  public void output(AttributedString line) {
    fillsScreen |= line.toString().startsWith("+-") && line.length() >= width();
    super.output(line);
  }

  @Override
  public void info(String message) {
    if (!hasPrinted) {
      super.info(message);
    }
  }

  private boolean execute(Statement statement, String sql) throws SQLException {
    boolean hasRows;
    fillsScreen = false;
    try {
      hasRows = statements.execute(statement, sql);
    } catch (Mistake e) {
      throw new SQLException(e.getMessage(), "42000", e);
    }
    // A script or another format gets the columns as they are.
    boolean isOnScreen =
        hasRows && !Terminal.isInputPiped() && getOpts().getOutputFormat().equals("table");
    StringWriter text = new StringWriter();
    if (isOnScreen && REPORT.matcher(sql).matches()) {
      ReportTable.print(statement.getResultSet(), width(), new PrintWriter(text));
    } else if (isOnScreen && PRICES.matcher(sql).matches()) {
      Prices.of(statement.getResultSet()).print(new PrintWriter(text));
    } else {
      return hasRows;
    }
    text.toString().lines().forEach(this::output);
    hasPrinted = true;
    return false;
  }

  private int width() {
    int width = getOpts().getMaxWidth() > 0 ? getOpts().getMaxWidth() : screenWidth.getAsInt();
    return width > 0 ? width : USUAL_WIDTH;
  }

  /** The report that follows the rows says all that this warning does. */
  private static boolean isSummary(SQLWarning warning) {
    return String.valueOf(warning.getMessage()).endsWith("See SHOW WINNOW REPORT.");
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(Shell.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static @Nullable Object forward(Object target, Method method, Object[] arguments)
      throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw requireNonNullElse(e.getCause(), e);
    }
  }
}
