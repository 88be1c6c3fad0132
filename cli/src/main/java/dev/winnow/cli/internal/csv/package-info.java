/** Reads CSV files as people save them, and loads them into tables. */
@NullMarked
package dev.winnow.cli.internal.csv;

import org.jspecify.annotations.NullMarked;
