package dev.winnow.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The aims of all figures that are still too wide. Nothing here can harm the promise. */
final class Aims {

  private static final int HALVINGS = 14;

  private record Item(Figure figure, Profile profile, AimSearch search, Aim aim) {}

  private final List<Item> items;

  private Aims(List<Item> items) {
    this.items = items;
  }

  /**
   * Plans each figure by itself.
   *
   * @param slack multiplies all widths, as for a budget that cannot meet them
   * @param nudge the most of its present width that a figure is aimed at, since one may stay too
   *     wide against the forecast
   */
  static Aims of(
      Map<Figure, Double> widths,
      double slack,
      double nudge,
      Survey survey,
      Function<Measure, Surprise> surprises,
      double rowsPerCall) {
    List<Item> items = new ArrayList<>();
    widths.forEach(
        (figure, width) -> {
          Profile profile = survey.profile(figure);
          if (profile != null && profile.seen() > 0) {
            AimSearch search =
                new AimSearch(
                    figure, profile, surprises.apply(figure.measure()).factor(), rowsPerCall);
            double least =
                profile.stripes().stream()
                    .mapToDouble(stripe -> stripe.spread().deviation())
                    .min()
                    .orElseThrow();
            items.add(
                new Item(
                    figure,
                    profile,
                    search,
                    search.cheapest(
                        Math.max(
                            least / 100,
                            Math.min(slack * Math.max(width, least), nudge * search.widthNow())))));
          }
        });
    return new Aims(items);
  }

  /** As if no call served two figures. */
  double calls(double part) {
    return items.stream().mapToDouble(item -> item.profile().calls(item.aim(), part)).sum();
  }

  /** By stratum, the most calls that one of its figures needs. */
  double[] callsByStratum(EstimatedRows table, double part) {
    double[] calls = new double[table.strata().size()];
    for (Item item : items) {
      int stratum = table.groups().get(item.figure().group()).stratum();
      calls[stratum] = Math.max(calls[stratum], item.profile().calls(item.aim(), part));
    }
    return calls;
  }

  /** The part of the plan that takes so many calls. */
  double partFor(double calls) {
    if (calls >= calls(1)) {
      return 1;
    }
    double low = 1e-9;
    double high = 1;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = Math.sqrt(low * high);
      if (calls(middle) > calls) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }

  /** The trust lowers all raises, while the guesses rest on no answer. */
  List<Play> plays(double part, double trust, Survey survey) {
    return items.stream()
        .map(
            item ->
                new Play(
                    item.figure(),
                    item.aim(),
                    part,
                    item.figure().bounds().stream()
                        .map(bound -> bet(item, bound, part, trust))
                        .filter(bet -> bet.raise() > 0)
                        .toList(),
                    survey.usual(item.figure().group())))
        .toList();
  }

  /**
   * A mean's pivot is put where its bound should end, so that an error in its count hardly matters.
   */
  private static Stake bet(Item item, Bound bound, double part, double trust) {
    Figure figure = item.figure();
    double pivot =
        figure.count() == null
            ? 0
            : figure.guess()
                + bound.sign() * item.search().distance(item.aim(), bound) / figure.scale();
    return new Stake(
        bound,
        new Form(figure.measure(), bound.sign(), pivot),
        trust * item.search().roundRaise(item.aim(), part, bound));
  }
}
