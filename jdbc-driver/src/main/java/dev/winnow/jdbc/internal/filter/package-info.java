/** The filter operator: decides which inputs match, and replaces a condition by their keys. */
@NullMarked
package dev.winnow.jdbc.internal.filter;

import org.jspecify.annotations.NullMarked;
