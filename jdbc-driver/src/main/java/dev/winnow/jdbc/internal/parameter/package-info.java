/** The values that a user binds to a statement. */
@NullMarked
package dev.winnow.jdbc.internal.parameter;

import org.jspecify.annotations.NullMarked;
