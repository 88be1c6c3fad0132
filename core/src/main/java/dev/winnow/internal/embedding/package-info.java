/** Turns texts into vectors: the models, and what is worth embedding. */
@NullMarked
package dev.winnow.internal.embedding;

import org.jspecify.annotations.NullMarked;
