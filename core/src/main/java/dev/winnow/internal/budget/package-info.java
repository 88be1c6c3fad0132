/**
 * The audited strategy under {@code budget=N}: one walk down the ranking, which a rising quota
 * stops.
 */
@NullMarked
package dev.winnow.internal.budget;

import org.jspecify.annotations.NullMarked;
