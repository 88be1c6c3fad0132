package dev.winnow.internal.decide;

/** Why a call was made. The report splits the calls this way. */
public enum Purpose {
  /** To learn a ranking or to estimate selectivities. */
  PILOT,
  /** The input was too uncertain to accept or to discard. */
  BAND,
  /** To bound the non-matches among the accepted inputs. */
  PRECISION_AUDIT,
  /** To bound the matches among the discarded inputs. */
  RECALL_AUDIT,
  /** To bring the errors among the accepted inputs down to what precision can bear. */
  SETTLING
}
