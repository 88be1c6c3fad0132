/** Runs the approximate filter inside a program's own Calcite, over any table. */
@NullMarked
package dev.winnow.calcite.internal.enumerable;

import org.jspecify.annotations.NullMarked;
