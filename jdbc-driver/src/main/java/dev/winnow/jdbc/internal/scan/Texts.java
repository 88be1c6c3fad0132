package dev.winnow.jdbc.internal.scan;

import java.util.function.IntFunction;

/**
 * A text for each of a table's rows, which may be embedded.
 *
 * @param name of their columns
 */
public record Texts(String name, int size, IntFunction<String> ofRow) {}
