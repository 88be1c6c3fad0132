/** A statement's blocks and their clauses. Expressions stay opaque, so any vendor's pass. */
@NullMarked
package dev.winnow.calcite.internal.block;

import org.jspecify.annotations.NullMarked;
