package dev.winnow.internal.condition;

import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.calls.Meter;
import dev.winnow.internal.condition.Condition.CallSite;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answers that one run holds. It keeps its own, since a function may forget at any moment, and
 * an argument tuple must be paid for once and have one answer throughout.
 */
final class RunAnswers {
  private final Meter meter;
  private final Map<DeclaredFunction, Map<Digest, Answer>> byFunction = new HashMap<>();
  private long calls;
  private long recalled;
  private long nanosCalling;

  RunAnswers(Meter meter) {
    this.meter = meter;
  }

  static Digest digest(CallSite site, List<@Nullable Object> values) {
    return Digest.ofValues(site.arguments().apply(values));
  }

  @Nullable Answer held(CallSite site, List<@Nullable Object> values) {
    Map<Digest, Answer> held = heldOf(site);
    return held.isEmpty() ? null : held.get(digest(site, values));
  }

  boolean mayRecall(CallSite site) {
    return site.function().remembersAnything() || !meter.answers().of(site.function()).isEmpty();
  }

  /** Takes over what the statement has had, or the function remembers, of these inputs. */
  void recall(CallSite site, List<List<@Nullable Object>> inputs) {
    if (!mayRecall(site)) {
      return;
    }
    Map<Digest, Answer> held = heldOf(site);
    List<Digest> missing =
        inputs.stream()
            .map(v -> digest(site, v))
            .filter(d -> !held.containsKey(d))
            .distinct()
            .toList();
    Map<Digest, Answer> ofStatement = meter.answers().of(site.function());
    List<@Nullable Answer> remembered = site.function().recall(missing);
    for (int i = 0; i < missing.size(); i++) {
      Answer answer = ofStatement.getOrDefault(missing.get(i), remembered.get(i));
      if (answer != null) {
        ofStatement.put(missing.get(i), answer);
        held.put(missing.get(i), answer);
        recalled++;
      }
    }
  }

  /**
   * The answers for these inputs, calling once for each tuple that has none yet. After so many bad
   * rows the calls stop, and the inputs that are left get null.
   */
  List<@Nullable Answer> obtain(
      CallSite site, List<List<@Nullable Object>> inputs, long mostBadRows) {
    Map<Digest, Answer> held = heldOf(site);
    Map<Digest, Answer> ofStatement = meter.answers().of(site.function());
    List<Digest> digests = new ArrayList<>(inputs.size());
    Map<Digest, List<@Nullable Object>> missing = new LinkedHashMap<>();
    for (List<@Nullable Object> values : inputs) {
      Digest digest = digest(site, values);
      digests.add(digest);
      Answer earlier = held.containsKey(digest) ? null : ofStatement.get(digest);
      if (earlier != null) {
        held.put(digest, earlier);
        meter.countReused(site.function(), 1);
        calls++;
      } else if (!held.containsKey(digest)) {
        missing.putIfAbsent(digest, site.arguments().apply(values));
      }
    }
    if (!missing.isEmpty()) {
      long start = System.nanoTime();
      Iterator<@Nullable Answer> answers =
          site.function().call(new ArrayList<>(missing.values()), meter, mostBadRows).iterator();
      nanosCalling += System.nanoTime() - start;
      for (Digest digest : missing.keySet()) {
        Answer answer = answers.next();
        if (answer != null) {
          held.put(digest, answer);
          ofStatement.put(digest, answer);
          calls++;
        }
      }
    }
    List<@Nullable Answer> answers = new ArrayList<>(digests.size());
    digests.forEach(digest -> answers.add(held.get(digest)));
    return answers;
  }

  long calls() {
    return calls;
  }

  long recalled() {
    return recalled;
  }

  Duration timeCalling() {
    return Duration.ofNanos(nanosCalling);
  }

  private Map<Digest, Answer> heldOf(CallSite site) {
    return byFunction.computeIfAbsent(site.function(), unused -> new HashMap<>());
  }
}
