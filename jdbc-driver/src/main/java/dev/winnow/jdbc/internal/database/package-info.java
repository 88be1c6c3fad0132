/**
 * Winnow's own connections: finding a driver, the answer store, and the backend's own functions.
 */
@NullMarked
package dev.winnow.jdbc.internal.database;

import org.jspecify.annotations.NullMarked;
