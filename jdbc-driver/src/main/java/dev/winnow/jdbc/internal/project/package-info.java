/**
 * The project operator: gets an answer for each input that needs one, and replaces a call by a
 * lookup.
 */
@NullMarked
package dev.winnow.jdbc.internal.project;

import org.jspecify.annotations.NullMarked;
