/** Learns which inputs are likely to match. A poor ranking costs calls, never the promise. */
@NullMarked
package dev.winnow.internal.ranking;

import org.jspecify.annotations.NullMarked;
