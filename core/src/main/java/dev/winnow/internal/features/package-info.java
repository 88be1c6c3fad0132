/** Reduces columns to the small codes that a ranking is learned from. It sees no label. */
@NullMarked
package dev.winnow.internal.features;

import org.jspecify.annotations.NullMarked;
