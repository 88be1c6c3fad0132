/** Functions behind HTTP: JSON services and chat-completions servers. */
@NullMarked
package dev.winnow.internal.remote;

import org.jspecify.annotations.NullMarked;
