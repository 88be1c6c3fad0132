/** The files that a command is given: their flags, and the reader for each format. */
@NullMarked
package dev.winnow.cli.internal.input;

import org.jspecify.annotations.NullMarked;
