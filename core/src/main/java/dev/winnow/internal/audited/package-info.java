/** The default strategy, whose promise rests on its own coin flips and holds on any data. */
@NullMarked
package dev.winnow.internal.audited;

import org.jspecify.annotations.NullMarked;
