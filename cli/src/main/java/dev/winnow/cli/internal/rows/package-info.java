/** The rows of a result on their way out, and what each format must offer to take them. */
@NullMarked
package dev.winnow.cli.internal.rows;

import org.jspecify.annotations.NullMarked;
