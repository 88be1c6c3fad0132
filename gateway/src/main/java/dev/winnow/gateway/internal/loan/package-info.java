/** Lends the client's session to pgjdbc, on which the engine runs. */
@NullMarked
package dev.winnow.gateway.internal.loan;

import org.jspecify.annotations.NullMarked;
