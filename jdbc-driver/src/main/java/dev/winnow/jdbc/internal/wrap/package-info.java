/** The JDBC objects that users hold. */
@NullMarked
package dev.winnow.jdbc.internal.wrap;

import org.jspecify.annotations.NullMarked;
