package dev.winnow.gateway.internal.wire;

import java.sql.SQLException;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** An error that ends a statement, with all that the client is to be told. */
public final class Failure extends SQLException {
  private static final long serialVersionUID = 1L;

  private final transient Remark remark;

  public Failure(Remark remark) {
    super(remark.get(Remark.MESSAGE), remark.get(Remark.STATE));
    this.remark = remark;
  }

  public Failure(String state, String message) {
    this(Remark.error(state, message));
  }

  /** For an error of the engine's, or one of the server's that has come through pgjdbc. */
  public static Remark remarkOf(SQLException error) {
    if (error instanceof Failure failure) {
      return failure.remark;
    }
    String state =
        String.valueOf(error.getSQLState()).matches("[0-9A-Z]{5}") ? error.getSQLState() : "XX000";
    ServerErrorMessage said =
        error instanceof PSQLException servers ? servers.getServerErrorMessage() : null;
    return said == null
        ? Remark.error(state, String.valueOf(error.getMessage()))
        : Remark.error(state, String.valueOf(said.getMessage()))
            .with(Remark.DETAIL, said.getDetail())
            .with(Remark.HINT, said.getHint());
  }
}
