package dev.winnow.calcite.internal.summary;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.lex.Span;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One block on the way from the calls to their aggregate.
 *
 * @param entry how it reads the level before it; null for the first
 * @param mentions the places where it names a column of that level which depends on answers, each
 *     with the column's name
 * @param columns its own columns that depend on answers, by name. An empty span stands for one that
 *     a star hands on
 * @param conditions those of its WHERE clause that depend on answers
 */
public record Level(
    Block block,
    Step.@Nullable Entry entry,
    Map<Span, String> mentions,
    Map<String, Span> columns,
    List<Span> conditions) {}
