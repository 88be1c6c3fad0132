package dev.winnow.internal.calls;

import dev.winnow.internal.WinnowException;

/**
 * The finding that one tuple is a bad row.
 *
 * @param error for a statement that does not skip it
 */
record Rejection(String cause, WinnowException error) {}
