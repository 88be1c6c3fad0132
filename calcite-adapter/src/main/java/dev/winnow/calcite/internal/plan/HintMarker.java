package dev.winnow.calcite.internal.plan;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * {@code winnow_approx(condition, 'options')}: a hint carried by the condition itself. Calcite
 * drops comment hints in subqueries and lets them leak into the blocks below; this stays where it
 * is put.
 */
public final class HintMarker extends OpaqueOperator {
  public static final HintMarker INSTANCE = new HintMarker();

  private HintMarker() {
    super("winnow_approx", SqlTypeName.BOOLEAN);
  }

  /** Encoded, since Calcite's literals hold only Latin text unless it is set up otherwise. */
  public static Sql around(Sql condition, Hint hint) {
    String options =
        hint.options().entrySet().stream()
            .map(option -> option.getKey() + "=" + URLEncoder.encode(option.getValue(), UTF_8))
            .collect(Collectors.joining("&"));
    return Sql.fill("winnow_approx({}, '{}')", condition, options);
  }

  static Map<String, String> options(RexCall marker) {
    if (marker.getOperands().size() != 2
        || !(marker.getOperands().get(1) instanceof RexLiteral text)) {
      throw new WinnowException(
          BAD_HINT, "Pass the SQL through WinnowCalcite.normalizeHints before Calcite parses it.");
    }
    return Pattern.compile("(\\w+)=([^&]*)")
        .matcher(requireNonNull(text.getValueAs(String.class)))
        .results()
        .collect(Collectors.toMap(m -> m.group(1), m -> URLDecoder.decode(m.group(2), UTF_8)));
  }
}
