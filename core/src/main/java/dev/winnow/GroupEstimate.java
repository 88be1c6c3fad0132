package dev.winnow;

/**
 * One of an estimate's numbers, with the ends between which its true value lies.
 *
 * @param aggregate as written
 * @param group the values of its keys, parted by commas; empty if there are none
 */
public record GroupEstimate(
    String aggregate, String group, double low, double value, double high) {}
