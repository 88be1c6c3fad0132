/** Works out how a text file is encoded, and decodes it. */
@NullMarked
package dev.winnow.cli.internal.encoding;

import org.jspecify.annotations.NullMarked;
