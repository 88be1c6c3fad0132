/** What differs from one database to the next. */
@NullMarked
package dev.winnow.jdbc.internal.dialect;

import org.jspecify.annotations.NullMarked;
