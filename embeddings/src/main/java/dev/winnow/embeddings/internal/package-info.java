/** A sentence model on ONNX Runtime. */
@NullMarked
package dev.winnow.embeddings.internal;

import org.jspecify.annotations.NullMarked;
