package dev.winnow.jdbc.internal.config;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.Spelling;
import dev.winnow.internal.WinnowException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** A mapping in the YAML file, read by type. Each error gives the line, and none gives a value. */
public final class Section {
  private static final Pattern VARIABLE =
      Pattern.compile("\\$(\\$?)\\{([A-Za-z_]\\w*)(?::-([^}]*))?}");
  private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|h|d)");
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
  private static final int DEEPEST_TREE = 32;

  /** Where sections come from. It collects the variables that were needed and are not set. */
  record Source(
      Path path, Function<String, @Nullable String> environment, List<WinnowException> unset) {}

  private final Source source;
  private final Node start;
  private final Map<String, NodeTuple> entries = new LinkedHashMap<>();

  /** The start is the node to point at if a key is missing. */
  Section(Source source, Node start, Node mapping) {
    this.source = source;
    this.start = start;
    if (!(mapping instanceof MappingNode) && !isNull(mapping)) {
      throw error(
          mapping, "expected lines of the form \"key: value\" here, with a space after the colon.");
    }
    for (NodeTuple entry :
        mapping instanceof MappingNode pairs ? pairs.getValue() : List.<NodeTuple>of()) {
      if (!(entry.getKeyNode() instanceof ScalarNode key)) {
        throw error(entry.getKeyNode(), "a key must be plain text.");
      }
      if (entries.put(key.getValue(), entry) != null) {
        throw error(key, shown(key.getValue()) + " is given twice.");
      }
    }
  }

  Source source() {
    return source;
  }

  public Path path() {
    return source.path();
  }

  Function<String, @Nullable String> environment() {
    return source.environment();
  }

  public Set<String> keys() {
    return entries.keySet();
  }

  boolean isSection(String key) {
    return value(key).filter(MappingNode.class::isInstance).isPresent();
  }

  /** Whether the value is written as a list of texts. */
  public boolean isList(String key) {
    return value(key)
        .filter(
            node ->
                node instanceof SequenceNode list
                    && list.getValue().stream().allMatch(ScalarNode.class::isInstance))
        .isPresent();
  }

  /** Whether the value is this word, in any case, and no list that holds it. */
  public boolean isWord(String key, String word) {
    return value(key)
        .filter(
            node -> node instanceof ScalarNode scalar && scalar.getValue().equalsIgnoreCase(word))
        .isPresent();
  }

  public void allowOnly(Collection<String> allowed) {
    for (String key : keys()) {
      if (!allowed.contains(key)) {
        throw error(
            key, "there is no key " + shown(key) + " here. " + Spelling.suggest(key, allowed));
      }
    }
  }

  public Optional<Section> section(String key) {
    return Optional.ofNullable(entries.get(key))
        .map(entry -> new Section(source, entry.getKeyNode(), entry.getValueNode()));
  }

  public Optional<String> text(String key) {
    return value(key).map(node -> text(node, key));
  }

  String requiredText(String key) {
    return text(key).orElseThrow(() -> error(start, "the key \"" + key + "\" is missing."));
  }

  /** One text, or a list of them. */
  List<String> texts(String key) {
    return value(key).stream()
        .flatMap(
            node -> node instanceof SequenceNode list ? list.getValue().stream() : Stream.of(node))
        .map(node -> text(node, key))
        .toList();
  }

  /** A list of texts, which must be written as one. */
  public Optional<List<String>> list(String key) {
    if (value(key).isPresent() && !isList(key)) {
      throw error(key, key + " must be a list of texts, such as [billing, delivery, other].");
    }
    return value(key).map(unused -> texts(key));
  }

  Optional<List<Double>> pairOfNumbers(String key) {
    List<String> texts = isList(key) ? texts(key) : List.of();
    if (value(key).isPresent()
        && !(texts.size() == 2
            && texts.stream()
                .allMatch(text -> text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d{1,2})?")))) {
      throw error(key, key + " must be a list of two numbers, such as [1, 5].");
    }
    return value(key).map(unused -> texts.stream().map(Double::valueOf).toList());
  }

  public Optional<Double> number(String key) {
    return matching(
            key,
            "(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d{1,2})?",
            "a number that is not negative, with a decimal point, such as 0.02")
        .map(Double::valueOf);
  }

  public Optional<Integer> count(String key, int least) {
    Optional<Integer> count =
        matching(key, "\\d{1,9}", "a whole number, such as 8").map(Integer::valueOf);
    if (count.isPresent() && count.get() < least) {
      throw error(key, key + " must be at least " + least + ".");
    }
    return count;
  }

  public Optional<Duration> duration(String key) {
    return matching(
            key,
            "0|forever|" + DURATION.pattern(),
            "0, forever, or a time such as 500ms, 30s, 15m, 12h or 7d")
        .map(
            text -> {
              Matcher parts = DURATION.matcher(text);
              return parts.matches()
                  ? Duration.ofMillis(
                      Math.round(
                          Double.parseDouble(parts.group(1))
                              * requireNonNull(MILLIS.get(parts.group(2)))))
                  : Duration.ofDays(text.equals("0") ? 0 : 36_500);
            });
  }

  /** One of some lower-case words, written in any case. */
  public Optional<String> choice(String key, Collection<String> words) {
    Optional<String> word = text(key).map(text -> text.toLowerCase(Locale.ROOT));
    if (word.isPresent() && !words.contains(word.get())) {
      throw error(
          key, "this is no known value of " + key + ". " + Spelling.suggest(word.get(), words));
    }
    return word;
  }

  /** A constant by its name. */
  <E extends Enum<E>> Optional<E> constant(String key, Class<E> type) {
    List<String> words =
        Stream.of(type.getEnumConstants())
            .map(each -> each.name().toLowerCase(Locale.ROOT))
            .toList();
    return choice(key, words).map(word -> Enum.valueOf(type, word.toUpperCase(Locale.ROOT)));
  }

  /** A value as maps, lists and scalars. */
  Optional<Object> tree(String key) {
    return value(key).map(node -> tree(node, key, 0));
  }

  public WinnowException error(String key, String message) {
    NodeTuple entry = entries.get(key);
    return error(entry == null ? start : entry.getKeyNode(), message);
  }

  private WinnowException error(Node node, String message) {
    return YamlFile.error(
        source.path(), node.getStartMark().map(mark -> mark.getLine() + 1).orElse(1), message);
  }

  private @Nullable Object tree(Node node, String key, int depth) {
    if (depth > DEEPEST_TREE) {
      throw error(key, key + " nests too deeply.");
    }
    if (node instanceof SequenceNode list) {
      List<@Nullable Object> elements = new ArrayList<>();
      list.getValue().forEach(element -> elements.add(tree(element, key, depth + 1)));
      return elements;
    }
    if (node instanceof MappingNode) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      new Section(source, node, node)
          .entries.forEach(
              (name, entry) -> fields.put(name, tree(entry.getValueNode(), key, depth + 1)));
      return fields;
    }
    String text = text(node, key);
    if (node.getTag().equals(Tag.BOOL)) {
      return Boolean.valueOf(text);
    }
    boolean isNumber =
        (node.getTag().equals(Tag.INT) || node.getTag().equals(Tag.FLOAT))
            && text.matches("-?\\d+(\\.\\d+)?");
    return isNull(node) ? null : isNumber ? new BigDecimal(text) : text;
  }

  private Optional<String> matching(String key, String pattern, String expected) {
    int unsetBefore = source.unset().size();
    Optional<String> text =
        text(key)
            .map(value -> value.toLowerCase(Locale.ROOT))
            .filter(value -> source.unset().size() == unsetBefore);
    if (text.isPresent() && !text.get().matches(pattern)) {
      throw error(key, key + " must be " + expected + ".");
    }
    return text;
  }

  private String text(Node node, String key) {
    if (!(node instanceof ScalarNode scalar)) {
      throw error(node, key + " takes one value. If it starts with { or [, put it in quotes.");
    }
    if (scalar.isPlain() && scalar.getValue().matches("(?s)[\u201C\u2018\u201E].*")) {
      throw error(node, key + " starts with a typographic quote. Use a straight one.");
    }
    if (scalar.getValue().matches("(Bearer )?\\$[A-Z]+(_[A-Z]+)+")) {
      throw error(node, "a variable needs braces, as in ${NAME}.");
    }
    return VARIABLE
        .matcher(scalar.getValue())
        .replaceAll(found -> Matcher.quoteReplacement(variable(node, found)))
        .strip();
  }

  private String variable(Node node, MatchResult found) {
    if (!found.group(1).isEmpty()) {
      return found.group().substring(1);
    }
    String value = source.environment().apply(found.group(2));
    if (value == null || value.isEmpty()) {
      value = found.group(3);
    }
    if (value == null) {
      source
          .unset()
          .add(error(node, "the environment variable " + found.group(2) + " is not set."));
    }
    return value == null ? "" : value;
  }

  private Optional<Node> value(String key) {
    return Optional.ofNullable(entries.get(key))
        .map(NodeTuple::getValueNode)
        .filter(node -> !isNull(node));
  }

  private static boolean isNull(Node node) {
    return node.getTag().equals(Tag.NULL);
  }

  /** A key that lacks the space after its colon has the value in it. */
  private static String shown(String key) {
    return '"' + key.replaceFirst("(?s)[:=\\s].*", "...") + '"';
  }
}
