/** The Java API: declaring expensive functions, and watching what they cost. */
@NullMarked
package dev.winnow;

import org.jspecify.annotations.NullMarked;
