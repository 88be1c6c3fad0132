/** What all operators share: the steps of a run, its notes and its limits. */
@NullMarked
package dev.winnow.jdbc.internal.operator;

import org.jspecify.annotations.NullMarked;
