/** Reads and writes Parquet files. */
@NullMarked
package dev.winnow.cli.internal.parquet;

import org.jspecify.annotations.NullMarked;
