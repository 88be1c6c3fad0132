/** What an estimate aggregates, and how the answers of a row reach that aggregate. */
@NullMarked
package dev.winnow.calcite.internal.summary;

import org.jspecify.annotations.NullMarked;
