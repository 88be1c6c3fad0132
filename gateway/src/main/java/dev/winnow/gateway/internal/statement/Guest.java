package dev.winnow.gateway.internal.statement;

/**
 * A client that has logged in.
 *
 * @param role the one that the server has checked, whatever SET ROLE does later
 */
public record Guest(String role, String database) {}
