/** Reads JSON and JSON Lines. */
@NullMarked
package dev.winnow.cli.internal.json;

import org.jspecify.annotations.NullMarked;
