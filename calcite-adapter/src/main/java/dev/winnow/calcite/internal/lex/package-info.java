/**
 * Splits SQL into tokens by a backend's own rules, and puts pieces of it together again. Loads no
 * Calcite class.
 */
@NullMarked
package dev.winnow.calcite.internal.lex;

import org.jspecify.annotations.NullMarked;
