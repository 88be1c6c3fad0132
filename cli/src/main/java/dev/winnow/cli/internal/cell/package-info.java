/** Reads the text of one cell as a number, a date or a time. */
@NullMarked
package dev.winnow.cli.internal.cell;

import org.jspecify.annotations.NullMarked;
