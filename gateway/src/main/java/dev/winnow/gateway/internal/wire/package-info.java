/** The messages of PostgreSQL's protocol. */
@NullMarked
package dev.winnow.gateway.internal.wire;

import org.jspecify.annotations.NullMarked;
