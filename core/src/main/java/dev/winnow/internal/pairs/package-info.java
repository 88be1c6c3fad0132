/** How alike the rows of two tables are, for ranking the pairs of a join. */
@NullMarked
package dev.winnow.internal.pairs;

import org.jspecify.annotations.NullMarked;
