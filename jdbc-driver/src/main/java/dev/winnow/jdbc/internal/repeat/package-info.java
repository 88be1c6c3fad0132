/** Makes a source give the same rows each time that it runs. */
@NullMarked
package dev.winnow.jdbc.internal.repeat;

import org.jspecify.annotations.NullMarked;
