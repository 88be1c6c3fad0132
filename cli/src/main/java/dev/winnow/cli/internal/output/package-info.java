/** Rows, reports, the progress bar and charts. */
@NullMarked
package dev.winnow.cli.internal.output;

import org.jspecify.annotations.NullMarked;
