/**
 * Calls functions within their limits, and remembers the answers so that none is paid for twice.
 */
@NullMarked
package dev.winnow.internal.calls;

import org.jspecify.annotations.NullMarked;
