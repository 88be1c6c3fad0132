package dev.winnow.calcite.internal.lex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SQL text that keeps track of its parameters while it is cut up and put together again. */
public record Sql(List<Part> parts) {
  public static final Sql EMPTY = new Sql(List.of());

  /** A stretch of SQL. */
  public sealed interface Part {}

  /** Characters to send as they are. */
  public record Text(String text) implements Part {}

  /** The user's parameter with this JDBC index. */
  public record Parameter(int index) implements Part {}

  /** A value of Winnow's own, bound as a parameter so that it is never read as SQL. */
  public record Value(@Nullable Object value) implements Part {}

  /** PostgreSQL's operator, which has to be doubled in a prepared statement. */
  public record QuestionMark() implements Part {}

  /**
   * A qualified column of a block round the one in which it is written.
   *
   * @param owner the keyword of the block that has its table
   */
  public record OuterName(String text, int owner) implements Part {}

  /** SQL that is made each time that the text is needed, since it may yet grow. */
  public record Late(Supplier<Sql> sql) implements Part {}

  public Sql {
    parts = List.copyOf(parts);
  }

  public static Sql of(String text) {
    return new Sql(List.of(new Text(text)));
  }

  public static Sql value(@Nullable Object value) {
    return new Sql(List.of(new Value(value)));
  }

  public static Sql late(Supplier<Sql> sql) {
    return new Sql(List.of(new Late(sql)));
  }

  /** Fills each {@code {}} of a trusted template with an {@code Sql}, or with a trusted text. */
  public static Sql fill(String template, Object... pieces) {
    List<Part> parts = new ArrayList<>();
    int position = 0;
    for (Object piece : pieces) {
      int hole = template.indexOf("{}", position);
      parts.add(new Text(template.substring(position, hole)));
      parts.addAll(piece instanceof Sql sql ? sql.parts : List.of(new Text(piece.toString())));
      position = hole + 2;
    }
    parts.add(new Text(template.substring(position)));
    return new Sql(parts);
  }

  public static Sql join(String separator, List<Sql> pieces) {
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i++) {
      if (i > 0) {
        parts.add(new Text(separator));
      }
      parts.addAll(pieces.get(i).parts);
    }
    return new Sql(parts);
  }

  public boolean isEmpty() {
    return parts.isEmpty();
  }

  /** The parameters and values, in the order of their question marks. */
  public List<Part> bindings() {
    return settledParts().filter(p -> p instanceof Parameter || p instanceof Value).toList();
  }

  /** The SQL as it is now, with each outer name replaced. */
  public Sql replacingOuterNames(Function<OuterName, Part> replacement) {
    return replacing(part -> part instanceof OuterName name ? replacement.apply(name) : part);
  }

  public Sql replacing(UnaryOperator<Part> replacement) {
    return new Sql(settledParts().map(replacement).toList());
  }

  public String preparedText() {
    return text("??");
  }

  /** The text for a plain statement, or for people. */
  @Override
  public String toString() {
    return text("?");
  }

  private Stream<Part> settledParts() {
    return parts.stream()
        .flatMap(
            part -> part instanceof Late late ? late.sql().get().settledParts() : Stream.of(part));
  }

  private String text(String questionMark) {
    StringBuilder text = new StringBuilder();
    for (Part part : settledParts().toList()) {
      if (part instanceof Text characters) {
        text.append(characters.text());
      } else if (part instanceof OuterName name) {
        text.append(name.text());
      } else {
        text.append(part instanceof QuestionMark ? questionMark : "?");
      }
    }
    return text.toString();
  }
}
