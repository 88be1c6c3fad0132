package dev.winnow.internal.estimate;

/** What one round stakes on one bound of a figure. */
record Stake(Bound bound, Form form, double raise) {}
