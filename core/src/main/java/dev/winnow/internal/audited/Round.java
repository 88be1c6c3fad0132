package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Purpose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Plays a part of a plan, with all of its calls made together. */
final class Round {
  /**
   * A round takes this part of the plan, since its answers may show that the rest is not needed.
   */
  private static final double PART = 0.5;

  /** A plan of few calls is played whole: this many, or this share of the labels so far. */
  private static final int FEW_CALLS = 6;

  private static final double FEW_OF_LABELS = 0.02;

  /**
   * The band is taken more slowly than the stake is raised, as the audits show where it ends. Heavy
   * inputs do not wait.
   */
  private static final double BAND_PACE = 0.5;

  /**
   * Until its turn comes, a stretch of the band is audited as if it had this share, or enough to
   * cover its bet this many times.
   */
  private static final double WAITING_SHARE = 0.4;

  private static final double COVER = 3;

  private final Ledger ledger;
  private final Plan plan;
  private final UniformRandomProvider random;
  private final double part;
  private final Map<Purpose, IntStream.Builder> calls = new EnumMap<>(Purpose.class);

  Round(Ledger ledger, Plan plan, UniformRandomProvider random) {
    this.ledger = ledger;
    this.plan = plan;
    this.random = random;
    double few = Math.max(FEW_CALLS, FEW_OF_LABELS * ledger.askedCount());
    double size =
        Math.max(few, Math.min(PART * plan.calls(), Training.MOST_GROWTH * ledger.askedCount()));
    part = Math.min(1, size / plan.calls());
  }

  void play(Wager top, Wager bottom) {
    flip(top, plan.top(), plan.onTop(), Purpose.PRECISION_AUDIT, Purpose.SETTLING);
    flip(bottom, plan.bottom(), plan.onBottom(), Purpose.RECALL_AUDIT, Purpose.BAND);
    Map<Purpose, int[]> asked = new EnumMap<>(Purpose.class);
    calls.forEach((purpose, inputs) -> asked.put(purpose, inputs.build().toArray()));
    ledger.ask(asked);
    top.settle();
    bottom.settle();
  }

  private void flip(Wager wager, WagerForecast side, Move move, Purpose byCoin, Purpose outright) {
    double[] shares = shares(side, move);
    List<Wager.Bet> bets = new ArrayList<>();
    for (int i = 0; i < shares.length; i++) {
      Stretch stretch = side.stretches().get(i);
      bets.add(
          new Wager.Bet(
              stretch.members(wager.inputs(), ledger.candidates()),
              shares[i],
              stretch.errorRate()));
    }
    List<int[]> toCall = wager.flip(part * move.raise(), bets, random);
    for (int i = 0; i < shares.length; i++) {
      Purpose purpose =
          move.raise() == 0 || WagerForecast.isBand(move.shares()[i]) ? outright : byCoin;
      Arrays.stream(toCall.get(i))
          .forEach(calls.computeIfAbsent(purpose, unused -> IntStream.builder()));
    }
  }

  private double[] shares(WagerForecast side, Move move) {
    double[] shares = move.shares().clone();
    if (plan.calls() < 1e-6 && shares.length > 0) {
      shares[0] = 1; // the plan takes for proved what is not, so the run must be moved on
    }
    if (part == 1) {
      return shares;
    }
    double outright = part * (move.raise() == 0 ? move.calls() : BAND_PACE * side.band(move));
    for (int i = 0; i < shares.length; i++) {
      Stretch stretch = side.stretches().get(i);
      if (move.raise() == 0) {
        shares[i] = Math.min(shares[i], Math.max(0, outright) / stretch.inputs());
        outright -= shares[i] * stretch.inputs();
      } else if (WagerForecast.isBand(shares[i])
          && (outright > stretch.inputs() / 2 || stretch.isHeavy(side.rows() / side.inputs()))) {
        shares[i] = 1;
        outright -= stretch.inputs();
      } else {
        outright = WagerForecast.isBand(shares[i]) ? 0 : outright;
        double covering = -Math.expm1(-COVER * move.raise() * stretch.weight());
        shares[i] = 1 - Math.pow(1 - Math.min(shares[i], Math.max(WAITING_SHARE, covering)), part);
      }
    }
    return shares;
  }
}
