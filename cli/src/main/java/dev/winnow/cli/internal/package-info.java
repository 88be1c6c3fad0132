/** The winnow command. */
@NullMarked
package dev.winnow.cli.internal;

import org.jspecify.annotations.NullMarked;
