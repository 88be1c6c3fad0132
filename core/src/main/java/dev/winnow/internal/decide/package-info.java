/** The terms on which a strategy works: candidates and an oracle in, a decision out. */
@NullMarked
package dev.winnow.internal.decide;

import org.jspecify.annotations.NullMarked;
