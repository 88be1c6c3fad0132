package dev.winnow.internal.estimate;

import java.util.List;

/**
 * What one round does for one figure. It is fixed before the round's rows are drawn.
 *
 * @param part of the aim
 * @param usual for each scenario, the chance that is guessed for a row which is not listed
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Play(Figure figure, Aim aim, double part, List<Stake> bets, double[] usual) {}
