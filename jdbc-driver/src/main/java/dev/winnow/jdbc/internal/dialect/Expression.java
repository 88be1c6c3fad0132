package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.lex.Sql;

/** SQL for a value, with the type that the backend gave it. */
public record Expression(Sql sql, ValueKind kind) {}
