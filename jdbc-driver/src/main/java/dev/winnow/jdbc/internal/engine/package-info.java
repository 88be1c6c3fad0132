/** The one entry to the driver, for the JDBC wrappers and the command. */
@NullMarked
package dev.winnow.jdbc.internal.engine;

import org.jspecify.annotations.NullMarked;
