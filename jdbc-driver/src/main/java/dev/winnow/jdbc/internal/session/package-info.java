/** The state of one connection, and of one execution of a statement on it. */
@NullMarked
package dev.winnow.jdbc.internal.session;

import org.jspecify.annotations.NullMarked;
