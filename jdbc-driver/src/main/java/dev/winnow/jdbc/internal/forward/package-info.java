/** Passes every JDBC method on to the backend, and does nothing else. */
@NullMarked
package dev.winnow.jdbc.internal.forward;

import org.jspecify.annotations.NullMarked;
