package dev.winnow.jdbc.internal.session;

import dev.winnow.internal.Allowance;
import java.util.function.Consumer;

/**
 * What the statements of a connection may do.
 *
 * @param checkGrant takes a function's name, and throws if it may not be called
 */
public record Terms(Settings settings, Consumer<String> checkGrant, Allowance allowance) {
  static Terms unrestricted(Settings settings) {
    return new Terms(settings, function -> {}, Allowance.UNLIMITED);
  }
}
