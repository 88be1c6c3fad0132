package dev.winnow.jdbc.internal.scan;

/** The rows that a scan reads, their columns, and what it fetches of them. */
public record ScanPlan(BlockSql rows, SourceColumns source, ScanShape shape) {}
