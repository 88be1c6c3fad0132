/** The entry points of the JDBC driver. */
@NullMarked
package dev.winnow.jdbc;

import org.jspecify.annotations.NullMarked;
