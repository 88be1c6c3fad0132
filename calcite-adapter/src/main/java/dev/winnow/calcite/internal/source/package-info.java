/** What the text shows of whether a source gives the same rows in each run. */
@NullMarked
package dev.winnow.calcite.internal.source;

import org.jspecify.annotations.NullMarked;
