/** Follows rows and answers from an operator to the result, to find those that are needed. */
@NullMarked
package dev.winnow.calcite.internal.flow;

import org.jspecify.annotations.NullMarked;
