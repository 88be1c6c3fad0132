/** Passes messages on, knows what the server still owes, and lets a worker take turns. */
@NullMarked
package dev.winnow.gateway.internal.relay;

import org.jspecify.annotations.NullMarked;
