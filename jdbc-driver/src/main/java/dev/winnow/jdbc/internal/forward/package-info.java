/** JDBC plumbing with no behaviour of its own: forwarding, proxies and exceptions. */
@NullMarked
package dev.winnow.jdbc.internal.forward;

import org.jspecify.annotations.NullMarked;
