/** The skeleton of a block, and the rules and operators that Calcite plans it with. */
@NullMarked
package dev.winnow.calcite.internal.plan;

import org.jspecify.annotations.NullMarked;
