/** Who may spend what, and the record of it. */
@NullMarked
package dev.winnow.gateway.internal.policy;

import org.jspecify.annotations.NullMarked;
