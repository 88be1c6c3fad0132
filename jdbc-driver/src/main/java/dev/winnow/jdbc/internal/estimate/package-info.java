/**
 * The estimate operator: has the backend list what each row would add to each group, and puts
 * numbers in the place of aggregates.
 */
@NullMarked
package dev.winnow.jdbc.internal.estimate;

import org.jspecify.annotations.NullMarked;
