package dev.winnow.internal.labels;

import java.util.BitSet;

/**
 * A label for each input.
 *
 * @param predicted the inputs whose label no call has given
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Labels(int[] ofInput, BitSet predicted) {}
