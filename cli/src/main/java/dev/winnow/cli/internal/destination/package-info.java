/** Where the rows of a result go, and in which format. */
@NullMarked
package dev.winnow.cli.internal.destination;

import org.jspecify.annotations.NullMarked;
