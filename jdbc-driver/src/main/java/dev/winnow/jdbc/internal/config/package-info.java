/** Reads the YAML file, and offers its functions to a connection. */
@NullMarked
package dev.winnow.jdbc.internal.config;

import org.jspecify.annotations.NullMarked;
