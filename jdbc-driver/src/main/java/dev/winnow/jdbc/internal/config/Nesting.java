package dev.winnow.jdbc.internal.config;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;

/**
 * Refuses a YAML file whose tree, with its aliases written out, would overflow the stack or the
 * heap. It reads the parser's events, which come without recursion.
 */
final class Nesting {
  private static final int DEEPEST = 64;
  private static final long MOST_VALUES = 1_000_000;

  /** The extent of a value. */
  private static final class Extent {
    private int depth;
    private long values = 1;
    private boolean isOpen;
  }

  private Nesting() {}

  static void check(Path path, Iterable<Event> events) {
    Deque<Extent> open = new ArrayDeque<>();
    Map<Anchor, Extent> anchored = new HashMap<>();
    for (Event event : events) {
      Extent extent = new Extent();
      if (event instanceof AliasEvent alias) {
        extent = anchored.getOrDefault(alias.getAlias(), extent);
      } else if (event instanceof NodeEvent node) {
        if (node.getAnchor().isPresent()) {
          anchored.put(node.getAnchor().get(), extent);
        }
      } else if (event instanceof CollectionEndEvent) {
        extent = open.pop();
        extent.isOpen = false;
      }
      int line = event.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
      if (extent.isOpen || open.size() + extent.depth > DEEPEST) {
        throw YamlFile.error(
            path, line, "this nests too deeply: more than " + DEEPEST + " levels.");
      }
      if (extent.values > MOST_VALUES) {
        throw YamlFile.error(path, line, "its aliases make this more than a million values.");
      }
      if (event instanceof CollectionStartEvent) {
        extent.isOpen = true;
        open.push(extent);
      } else if (!open.isEmpty()) {
        open.element().depth = Math.max(open.element().depth, extent.depth + 1);
        open.element().values += extent.values;
      }
    }
  }
}
