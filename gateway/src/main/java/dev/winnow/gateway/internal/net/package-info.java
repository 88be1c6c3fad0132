/** Sockets and TLS. All here runs on an event loop, and never waits. */
@NullMarked
package dev.winnow.gateway.internal.net;

import org.jspecify.annotations.NullMarked;
