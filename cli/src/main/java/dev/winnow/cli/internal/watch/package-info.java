/** Attends a running statement: its progress, its price, and Ctrl-C. */
@NullMarked
package dev.winnow.cli.internal.watch;

import org.jspecify.annotations.NullMarked;
