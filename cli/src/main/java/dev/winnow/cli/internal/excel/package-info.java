/** Reads and writes Excel workbooks, with Apache POI. */
@NullMarked
package dev.winnow.cli.internal.excel;

import org.jspecify.annotations.NullMarked;
