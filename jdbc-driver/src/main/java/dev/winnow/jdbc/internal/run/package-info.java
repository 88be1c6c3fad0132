/** Takes a statement through its operators to the SQL that answers it. */
@NullMarked
package dev.winnow.jdbc.internal.run;

import org.jspecify.annotations.NullMarked;
