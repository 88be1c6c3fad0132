/**
 * Finds the query blocks that call an expensive function, and refuses what cannot be done right.
 * Loads no Calcite class.
 */
@NullMarked
package dev.winnow.calcite.internal.block;

import org.jspecify.annotations.NullMarked;
