/** Has the backend list a block's inputs. */
@NullMarked
package dev.winnow.jdbc.internal.scan;

import org.jspecify.annotations.NullMarked;
