/** The failure that every part of the command reports to its user. */
@NullMarked
package dev.winnow.cli.internal.mistake;

import org.jspecify.annotations.NullMarked;
