/**
 * Clues that have a price, and whether they pay: the texts' vectors, and a cheaper function's
 * answers.
 */
@NullMarked
package dev.winnow.jdbc.internal.offer;

import org.jspecify.annotations.NullMarked;
