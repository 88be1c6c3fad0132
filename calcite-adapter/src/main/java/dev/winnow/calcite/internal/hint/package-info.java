/** Reads and checks Winnow's hints. */
@NullMarked
package dev.winnow.calcite.internal.hint;

import org.jspecify.annotations.NullMarked;
