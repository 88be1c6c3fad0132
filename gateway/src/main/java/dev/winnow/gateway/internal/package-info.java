/** Starts the gateway, and takes each client from its first byte to its session. */
@NullMarked
package dev.winnow.gateway.internal;

import org.jspecify.annotations.NullMarked;
