package dev.winnow.calcite.internal.plan;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.Placeholder.Kind;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * A block reduced to what Calcite must understand: the logic round the expensive calls. All else
 * becomes a placeholder column, so that Calcite can neither reject it nor change its meaning.
 */
public final class Skeleton {
  static final String TABLE = "block";

  private static final int LONGEST_LABEL = 60;

  /** So that a row has a column even if all arguments are missing. */
  private static final String ROW_COLUMN = "(row)";

  private final Tokens tokens;
  private final BlockContext context;
  private final List<Placeholder> placeholders = new ArrayList<>();
  private final Map<String, Placeholder> byMeaning = new HashMap<>();
  private final Map<String, SqlOperator> operators = new HashMap<>();
  private final Hint hint;
  private String sql = "";

  private Skeleton(Tokens tokens, Hint hint, BlockContext context) {
    this.tokens = tokens;
    this.context = context;
    this.hint = hint;
  }

  /** Of a filter, with those of its block's cheap conditions that can be applied now. */
  public static Skeleton of(
      Tokens tokens, ExpensiveBlock block, List<Span> conditions, Hint hint, BlockContext context) {
    Skeleton skeleton = new Skeleton(tokens, hint, context);
    skeleton.sql =
        skeleton.select(
            "*",
            block.conjuncts().stream()
                .filter(conjunct -> conjunct.isExpensive() || conditions.contains(conjunct.span()))
                .map(ExpensiveBlock.Conjunct::term)
                .toList());
    return skeleton;
  }

  /** Of a value, over the rows that pass these conditions. */
  public static Skeleton of(Tokens tokens, Call call, List<Span> conditions, BlockContext context) {
    Skeleton skeleton = new Skeleton(tokens, Hint.exact(), context);
    skeleton.sql =
        skeleton.select(
            skeleton.call(
                new Call(
                    call.function(),
                    call.span(),
                    call.arguments().stream()
                        .map(argument -> Constant.withoutTextCast(tokens, argument, context))
                        .toList())),
            conditions.stream()
                .<Term>map(span -> new Term.Cheap(tokens.withoutParentheses(span)))
                .toList());
    return skeleton;
  }

  /** The only answers of a call, as declared or in a constant argument; empty if not known. */
  public static List<String> choicesOf(Tokens tokens, Call call, BlockContext context) {
    DeclaredFunction function = context.function(call.function());
    return function.transport().takesChoices()
        ? function
            .transport()
            .choicesIn(call.arguments().size(), constants(tokens, call.arguments(), context))
        : function.options().choices();
  }

  static String shortened(String text) {
    return (text.length() > LONGEST_LABEL ? text.substring(0, LONGEST_LABEL) + "..." : text)
        .replaceAll("[\\s\\p{Cntrl}\\\\]+", " ");
  }

  Tokens tokens() {
    return tokens;
  }

  public List<Placeholder> placeholders() {
    return placeholders;
  }

  Hint hint() {
    return hint;
  }

  String sql() {
    return sql;
  }

  Collection<SqlOperator> operators() {
    return operators.values();
  }

  Optional<String> groupIndex() {
    return hint.group().isEmpty() ? Optional.empty() : context.indexOn(hint.group());
  }

  RelDataType rowType(RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    for (Placeholder column : placeholders) {
      SqlTypeName type = column.kind() == Kind.CONDITION ? SqlTypeName.BOOLEAN : SqlTypeName.ANY;
      row.add(column.label(), type).nullable(true);
    }
    return row.add(ROW_COLUMN, SqlTypeName.BIGINT).build();
  }

  private String select(String columns, List<Term> conditions) {
    return "SELECT %s FROM %s%s%s"
        .formatted(
            columns,
            quote(TABLE),
            conditions.isEmpty() ? "" : " WHERE ",
            conditions.stream().map(this::term).collect(Collectors.joining(" AND ")));
  }

  private String term(Term term) {
    if (term instanceof Term.And and) {
      return and.terms().stream().map(this::term).collect(Collectors.joining(" AND ", "(", ")"));
    }
    if (term instanceof Term.Or or) {
      return or.terms().stream().map(this::term).collect(Collectors.joining(" OR ", "(", ")"));
    }
    if (term instanceof Term.Not not) {
      return "(NOT " + term(not.term()) + ")";
    }
    if (term instanceof Term.Cheap cheap) {
      return placeholder(Kind.CONDITION, cheap.span(), null);
    }
    Term.Test test = (Term.Test) term;
    String simple = new SimplePredicate(tokens, test, context).write(this::operand);
    return "(" + (simple != null ? simple : backendPredicate(test)) + ")";
  }

  private String operand(SimplePredicate.Operand operand) {
    Call call = operand.call();
    return call != null
        ? call(call)
        : value(operand.span(), operand.asDouble() ? Kind.DOUBLE : Kind.VALUE);
  }

  private String call(Call call) {
    DeclaredFunction function = context.function(call.function());
    function.transport().checkArity(call.arguments().size());
    operators.putIfAbsent(call.function(), new ExpensiveOperator(function));
    List<String> arguments = new ArrayList<>();
    for (Span argument : call.arguments()) {
      if (argument.isEmpty() || tokens.get(argument.last()).is("*")) {
        throw new WinnowException(
            UNSUPPORTED, "Name each argument of " + call.function() + ", as in f(a, b).");
      }
      arguments.add(value(argument, Kind.VALUE));
    }
    function
        .transport()
        .checkForms(
            call.arguments().stream()
                .map(argument -> ArgumentForms.of(tokens, argument, context))
                .toList());
    function
        .transport()
        .checkConstants(arguments.size(), constants(tokens, call.arguments(), context));
    return quote(call.function()) + "(" + String.join(", ", arguments) + ")";
  }

  /** By index, the arguments that are a constant, or an array that is written out in constants. */
  private static Map<Integer, @Nullable Object> constants(
      Tokens tokens, List<Span> arguments, BlockContext context) {
    Map<Integer, @Nullable Object> constants = new TreeMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      int index = i;
      Span span = tokens.withoutParentheses(arguments.get(i));
      int bracket = tokens.get(span.from()).is("ARRAY") ? span.from() + 1 : span.from();
      if (tokens.get(bracket).is("[") && tokens.partner(bracket) == span.last()) {
        Span inside = tokens.inside(bracket);
        List<Span> elements = inside.isEmpty() ? List.of() : tokens.splitAtCommas(inside);
        Map<Integer, @Nullable Object> values = constants(tokens, elements, context);
        if (values.size() == elements.size()) {
          constants.put(index, new ArrayList<>(values.values()));
        }
      } else {
        Constant.of(tokens, span, context).ifPresent(known -> constants.put(index, known.value()));
      }
    }
    return constants;
  }

  /** Its operands are the calls and then the columns that it reads besides. */
  private String backendPredicate(Term.Test test) {
    ComparedTexts.rejectWordsForNumbers(tokens, test, context);
    List<String> operands = new ArrayList<>(test.calls().stream().map(this::call).toList());
    for (int i = test.span().from(); i < test.span().to(); i++) {
      int token = i;
      Span name = tokens.dottedName(i);
      if (!name.isEmpty()
          && !tokens.get(i - 1).isAny(".", "AS", "::")
          && !tokens.get(name.to()).is("(")
          && test.calls().stream().noneMatch(call -> call.span().contains(token))
          && context.isColumn(ColumnName.of(tokens, name))) {
        operands.add(placeholder(Kind.VALUE, name, null));
      }
    }
    String name = "backend[" + label(test.span(), operators.keySet()) + "]";
    name = operators.containsKey(name) ? name + operators.size() : name;
    operators.put(name, new BackendPredicate(name, test));
    return quote(name) + "(" + String.join(", ", operands) + ")";
  }

  private String value(Span written, Kind kind) {
    Span span = tokens.withoutParentheses(written);
    return Constant.of(tokens, span, context)
        .map(constant -> placeholder(Kind.CONSTANT, span, constant.value()))
        .orElseGet(() -> placeholder(kind, span, null));
  }

  private String placeholder(Kind kind, Span span, @Nullable Object constant) {
    List<Integer> parameters =
        span.indexes().mapToObj(i -> tokens.get(i).parameter()).filter(p -> p > 0).toList();
    String meaning = kind + " " + parameters + " " + tokens.text(span);
    Placeholder placeholder = byMeaning.get(meaning);
    if (placeholder == null) {
      Set<String> taken = placeholders.stream().map(Placeholder::label).collect(Collectors.toSet());
      placeholder = new Placeholder(label(span, taken), kind, span, constant);
      byMeaning.put(meaning, placeholder);
      placeholders.add(placeholder);
    }
    return quote(placeholder.label());
  }

  private String label(Span span, Set<String> taken) {
    String label = shortened(tokens.text(span));
    return taken.contains(label) || label.equals(ROW_COLUMN) ? label + "#" + taken.size() : label;
  }

  private static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }
}
