/** Counts, sums and means of groups, with intervals that hold on any data. */
@NullMarked
package dev.winnow.internal.estimate;

import org.jspecify.annotations.NullMarked;
