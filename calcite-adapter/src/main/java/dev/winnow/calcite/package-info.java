/** Winnow's planner rule, for programs that have a Calcite planner of their own. */
@NullMarked
package dev.winnow.calcite;

import org.jspecify.annotations.NullMarked;
