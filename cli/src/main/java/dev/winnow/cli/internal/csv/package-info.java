/** Reads CSV files as people and programs save them. */
@NullMarked
package dev.winnow.cli.internal.csv;

import org.jspecify.annotations.NullMarked;
