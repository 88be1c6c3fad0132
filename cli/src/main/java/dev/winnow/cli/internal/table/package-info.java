/** Works out the columns of a file of any format, and loads it into a table. */
@NullMarked
package dev.winnow.cli.internal.table;

import org.jspecify.annotations.NullMarked;
