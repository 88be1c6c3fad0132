/** Gives each input a label, of which a stated share are the function's own. */
@NullMarked
package dev.winnow.internal.labels;

import org.jspecify.annotations.NullMarked;
