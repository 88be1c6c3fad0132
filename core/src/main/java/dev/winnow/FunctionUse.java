package dev.winnow;

/**
 * What an operator paid to one function.
 *
 * @param cost in the unit of the function's prices
 */
public record FunctionUse(String function, long calls, double cost) {}
