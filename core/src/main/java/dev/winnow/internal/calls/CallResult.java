package dev.winnow.internal.calls;

/** What a reply holds for one tuple. In a batch, some may fail while the others are answered. */
public sealed interface CallResult permits Answer, CallFailure {}
