package dev.winnow.jdbc.internal.offer;

import dev.winnow.internal.condition.Condition;
import dev.winnow.internal.condition.Inputs;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Offer;
import dev.winnow.jdbc.internal.operator.Quote;
import dev.winnow.jdbc.internal.scan.Rankable;
import dev.winnow.jdbc.internal.scan.ScanShape;
import dev.winnow.jdbc.internal.scan.ScannedClues;
import dev.winnow.jdbc.internal.session.Execution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The clues that one operator may buy. */
public final class Offers {
  private final ScannedClues scanned;
  private final TextEmbedding embedding;
  private final @Nullable ScoreOffer score;

  private Offers(ScannedClues scanned, TextEmbedding embedding, @Nullable ScoreOffer score) {
    this.scanned = scanned;
    this.embedding = embedding;
    this.score = score;
  }

  public static Offers of(Execution execution, ScanShape shape, Rankable inputs, CallPrice price) {

    Condition.CallSite site = shape.rankedBy().score();
    return new Offers(
        inputs.clues(),
        new TextEmbedding(execution, price, inputs.clues().texts()),
        site == null ? null : new ScoreOffer(site, new Keyed(inputs), price));
  }

  /** The cheaper function goes first: with it, few calls may be left for vectors to save. */
  public Clues clues() {
    if (!(scanned.clues() instanceof Clues.Learned learned)) {
      return scanned.clues();
    }
    List<Offer> offers = new ArrayList<>(Stream.<Offer>ofNullable(score).toList());
    if (!scanned.texts().isEmpty()) {
      offers.add(
          prospect ->
              scanned.featuresOf(embedding.vectors(prospect.furtherCalls(), prospect.sample())));
    }
    return new Clues.Learned(learned.features(), learned.lead(), offers);
  }

  /** On those that were not bought. */
  public List<String> notes() {
    return Stream.of(embedding.note(), Optional.ofNullable(score).flatMap(ScoreOffer::note))
        .flatMap(Optional::stream)
        .toList();
  }

  /** After a forecast, with what the query will still spend on them. */
  public Quote quote(List<Quote.Price> prices, List<String> bestColumns, List<String> further) {
    Outlay outlay = embedding.outlay().plus(score == null ? Outlay.NONE : score.outlay());
    return new Quote(
        prices,
        bestColumns,
        Stream.concat(notes().stream(), further.stream()).toList(),
        outlay.cost(),
        outlay.seconds());
  }

  private record Keyed(Rankable inputs) implements Inputs {
    @Override
    public int size() {
      return inputs.size();
    }

    @Override
    public List<@Nullable Object> values(int input) {
      return inputs.keyed(input);
    }
  }
}
