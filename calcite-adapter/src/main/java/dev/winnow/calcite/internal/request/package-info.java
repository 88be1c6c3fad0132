/** Finds a statement's filters, values and hints, and refuses what cannot be answered. */
@NullMarked
package dev.winnow.calcite.internal.request;

import org.jspecify.annotations.NullMarked;
