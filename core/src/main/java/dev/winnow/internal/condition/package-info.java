/** Evaluates a condition over expensive functions with as few calls as its logic allows. */
@NullMarked
package dev.winnow.internal.condition;

import org.jspecify.annotations.NullMarked;
