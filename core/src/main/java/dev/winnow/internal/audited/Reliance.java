package dev.winnow.internal.audited;

/** How far a run relies on its ranking. */
public enum Reliance {
  /** Not at all: the promise holds on any data. */
  NONE,
  /** It may stop at a {@link Horizon}, if that saves calls. */
  RANKING,
  /** There are further inputs below those that are listed, so it must find a horizon. */
  NEAREST
}
