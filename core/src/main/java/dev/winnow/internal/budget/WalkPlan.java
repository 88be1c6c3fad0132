package dev.winnow.internal.budget;

/**
 * A walk down a ranking. Places count inputs from its top.
 *
 * @param start the place up to which the quota stays the same, where it is likeliest to be kept
 * @param top where the walk is expected to stop
 * @param end the end of its list
 * @param rate each row's chance of a call; 0 accepts only what could all be wrong
 * @param worth the true matches that the answer should hold, less something for the risk
 */
record WalkPlan(
    RankedInputs ranked, double start, double top, double end, double rate, double worth) {}
