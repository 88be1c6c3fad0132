/** What every part of Winnow shares. Nothing under {@code internal} is API. */
@NullMarked
package dev.winnow.internal;

import org.jspecify.annotations.NullMarked;
