package dev.winnow.jdbc.internal.offer;

import dev.winnow.internal.WinnowException;
import dev.winnow.internal.embedding.Embedder;
import dev.winnow.internal.features.VectorColumn;
import dev.winnow.internal.features.VectorFeature;
import dev.winnow.jdbc.internal.scan.JoinSide;
import dev.winnow.jdbc.internal.scan.Texts;
import dev.winnow.jdbc.internal.session.Execution;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Embeds an operator's texts, unless that would take longer or cost more than the calls that it
 * could save.
 */
public final class TextEmbedding {
  /** Enough to tell how many texts have no vector yet, and how long they are. */
  private static final int SURVEYED = 400;

  /** So many are embedded to time the model. */
  private static final int TIMED = 64;

  /** Loading a model takes about this long, so a shorter wait is not worth weighing. */
  private static final double NEGLIGIBLE_SECONDS = 1;

  private static final double BYTES_IN_TOKEN = 4;

  private final Execution execution;
  private final CallPrice price;
  private final Map<JoinSide, Texts> texts;
  private @Nullable String note;
  private Outlay outlay = Outlay.NONE;
  private boolean isDeclined;

  public TextEmbedding(Execution execution, CallPrice price, Map<JoinSide, Texts> texts) {
    this.execution = execution;
    this.price = price;
    this.texts = texts;
  }

  /**
   * Empty if they are not worth it, which is decided once.
   *
   * @param sample for a forecast, the inputs whose texts alone to embed; else null
   */
  public Map<JoinSide, VectorFeature> vectors(double furtherCalls, int @Nullable [] sample) {
    if (isDeclined || texts.isEmpty()) {
      return Map.of();
    }
    Optional<Embedder> embedder = execution.functions().embedder();
    Optional<String> objection =
        execution
            .functions()
            .obstacleToEmbedding()
            .or(() -> embedder.flatMap(each -> objection(each, furtherCalls)));
    isDeclined = true;
    if (objection.isPresent() || embedder.isEmpty()) {
      note =
          objection.map(reason -> "The texts are not embedded, since " + reason + ".").orElse(null);
      outlay = Outlay.NONE;
      return Map.of();
    }
    if (sample != null && !texts.keySet().equals(Set.of(JoinSide.NEITHER))) {
      note = "The query will embed the texts, which may save more calls than this shows.";
      return Map.of();
    }
    Map<JoinSide, VectorFeature> vectors = new EnumMap<>(JoinSide.class);
    texts.forEach(
        (side, own) ->
            embed(embedder.get(), own, sample).ifPresent(feature -> vectors.put(side, feature)));
    return vectors;
  }

  public Optional<String> note() {
    return Optional.ofNullable(note);
  }

  /** For all the texts that had no vector when it was weighed. */
  public Outlay outlay() {
    return outlay;
  }

  private Optional<VectorFeature> embed(Embedder embedder, Texts own, int @Nullable [] sample) {
    IntUnaryOperator rowAt = place -> sample == null ? place : sample[place];
    VectorColumn column = new VectorColumn(own.name());
    embedder.embed(
        sample == null ? own.size() : sample.length,
        place -> own.ofRow().apply(rowAt.applyAsInt(place)),
        execution.meter(),
        (place, vector) -> {
          try {
            column.set(rowAt.applyAsInt(place), vector);
          } catch (IllegalArgumentException e) {
            throw new WinnowException(
                WinnowException.Kind.FUNCTION_FAILED,
                "The model for embeddings has changed: "
                    + e.getMessage()
                    + ". Run WINNOW FORGET embeddings.");
          }
        });
    return column.build(own.size());
  }

  private Optional<String> objection(Embedder embedder, double furtherCalls) {
    List<String> timed = new ArrayList<>();
    double missing = 0;
    double cost = 0;
    for (Texts own : texts.values()) {
      int surveyed = Math.min(SURVEYED, own.size());
      List<String> found =
          embedder.missing(
              IntStream.range(0, surveyed)
                  .mapToObj(i -> own.ofRow().apply((int) ((long) i * own.size() / surveyed)))
                  .toList());
      double scale = (double) own.size() / Math.max(1, surveyed);
      missing += scale * found.size();
      cost += scale * embedder.mostCost(found) / BYTES_IN_TOKEN;
      timed.addAll(found);
    }
    outlay = new Outlay(cost, 0);
    double worth = furtherCalls * price.cost();
    double patience = furtherCalls * price.patience();
    if (!embedder.isAlwaysWanted()) {
      if (worth > 0 && cost > worth) {
        return Optional.of(exceeds("cost about " + Amounts.of(cost), "cost " + Amounts.of(worth)));
      }
      if (2 * cost > execution.meter().costLeft()) {
        return Optional.of(
            "that would cost about "
                + Amounts.of(cost)
                + ", and leave too little of winnow.maxCost for the calls");
      }
      if (missing > 0 && patience < NEGLIGIBLE_SECONDS) {
        return Optional.of(
            "the calls that this could save take less than a second. To embed anyway, declare"
                + " always: true");
      }
    }
    outlay = new Outlay(cost, missing * secondsForText(embedder, timed, missing));
    return !embedder.isAlwaysWanted() && outlay.seconds() > patience
        ? Optional.of(
            exceeds("take about " + Amounts.of(outlay.seconds()) + " seconds", "take less"))
        : Optional.empty();
  }

  /** The first text alone loads the model, or opens the connection. The vectors are kept. */
  private double secondsForText(Embedder embedder, List<String> missing, double all) {
    int count = Math.min(TIMED, missing.size() - 1);
    if (count < 1) {
      return 0;
    }
    embedder.embed(1, missing::get, execution.meter(), (place, vector) -> {});
    long start = System.nanoTime();
    embedder.embed(
        count,
        i -> missing.get(1 + i * (missing.size() - 1) / count),
        execution.meter(),
        (place, vector) -> {});
    return (System.nanoTime() - start) / 1e9 / Math.max(count, Math.min(all, embedder.roundSize()));
  }

  private static String exceeds(String embedding, String calls) {
    return "that would "
        + embedding
        + ", and all the calls that it could save "
        + calls
        + ". To embed anyway, declare always: true";
  }
}
