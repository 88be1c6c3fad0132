/** Runs Winnow's statements on a worker's thread, and keeps the protocol's meaning round them. */
@NullMarked
package dev.winnow.gateway.internal.statement;

import org.jspecify.annotations.NullMarked;
