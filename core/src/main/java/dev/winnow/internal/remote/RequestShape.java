package dev.winnow.internal.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fields that Winnow adds to a chat request, as far as a server has been found to take them.
 * Each part moves one way only, so adapting comes to an end, and workers that learn the same at the
 * same time agree.
 *
 * @param room how far the cap has been raised for a model that thinks
 */
record RequestShape(boolean asksLogProbabilities, boolean sendsTemperature, Cap cap, Room room) {
  /** The field that caps the answer's tokens, in the order in which they are tried. */
  enum Cap {
    MAX_COMPLETION_TOKENS("max_completion_tokens"),
    MAX_TOKENS("max_tokens"),
    NONE("");

    private final String field;

    Cap(String field) {
      this.field = field;
    }
  }

  /** Tokens beyond those of the answer. */
  enum Room {
    NONE(0),
    SOME(2048),
    MOST(16_000);

    final int tokens;

    Room(int tokens) {
      this.tokens = tokens;
    }
  }

  /** The most that every server which lists any will list. */
  private static final int ALTERNATIVES = 5;

  static final List<String> CAP_FIELDS =
      List.of(Cap.MAX_COMPLETION_TOKENS.field, Cap.MAX_TOKENS.field);

  /** What the user set is not Winnow's to send or to change. */
  static RequestShape first(
      Map<String, @Nullable Object> parameters, boolean asksLogProbabilities) {
    return new RequestShape(
        asksLogProbabilities,
        !parameters.containsKey("temperature"),
        CAP_FIELDS.stream().anyMatch(parameters::containsKey)
            ? Cap.NONE
            : Cap.MAX_COMPLETION_TOKENS,
        Room.NONE);
  }

  void addTo(ObjectNode request, int answerTokens) {
    if (asksLogProbabilities) {
      request.put("logprobs", true).put("top_logprobs", ALTERNATIVES);
    }
    if (sendsTemperature) {
      request.put("temperature", 0);
    }
    if (cap != Cap.NONE) {
      request.put(cap.field, answerTokens + room.tokens);
    }
  }

  /** With all that either has learnt. */
  RequestShape merge(RequestShape other) {
    return new RequestShape(
        asksLogProbabilities && other.asksLogProbabilities,
        sendsTemperature && other.sendsTemperature,
        Collections.max(List.of(cap, other.cap)),
        Collections.max(List.of(room, other.room)));
  }

  /** The shape that avoids an error, or this one if the error is not about it. */
  RequestShape after(ServerError error) {
    boolean mayBeAboutFields =
        switch (error.cause()) {
          case BAD_REQUEST, REJECTED, UNEXPLAINED, WRONG_ADDRESS -> true;
          default -> false;
        };
    // Whatever the status, since the answer does without them.
    if (asksLogProbabilities && error.says("log_?prob")) {
      return new RequestShape(false, sendsTemperature, cap, room);
    }
    if (mayBeAboutFields && sendsTemperature && error.says("\\btemperature\\b")) {
      return new RequestShape(asksLogProbabilities, false, cap, room);
    }
    if (cap == Cap.NONE || !(mayBeAboutFields || error.cause() == ErrorCause.TOO_LONG)) {
      return this;
    }
    if (error.says(
        "limit was reached|higher max_|max_\\w*tokens.{0,40}(greater than .?thinking|below"
            + " minimum)")) {
      return withMoreRoom();
    }
    // A raised cap may be more than the model has, or has left beside this row.
    if (room != Room.NONE
        && error.says("max_\\w*tokens|(in|for) the (completion|output)|output tokens")) {
      return new RequestShape(asksLogProbabilities, sendsTemperature, Cap.NONE, room);
    }
    return mayBeAboutFields && error.says("\\b" + cap.field + "\\b")
        ? new RequestShape(
            asksLogProbabilities,
            sendsTemperature,
            cap == Cap.MAX_TOKENS ? Cap.NONE : Cap.MAX_TOKENS,
            room)
        : this;
  }

  RequestShape withMoreRoom() {
    return cap == Cap.NONE
        ? this
        : new RequestShape(
            asksLogProbabilities, sendsTemperature, cap, room == Room.NONE ? Room.SOME : Room.MOST);
  }

  /**
   * A server that wrote more than the cap reads only the older field. That one gets enough room for
   * what was just written, so that no answer which came before is now cut off.
   */
  RequestShape afterWriting(long tokens, int answerTokens) {
    return cap == Cap.MAX_COMPLETION_TOKENS && tokens > answerTokens + room.tokens
        ? new RequestShape(
            asksLogProbabilities,
            sendsTemperature,
            Cap.MAX_TOKENS,
            4 * tokens < Room.SOME.tokens ? Room.SOME : Room.MOST)
        : this;
  }
}
