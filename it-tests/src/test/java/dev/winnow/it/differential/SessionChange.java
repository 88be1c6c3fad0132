package dev.winnow.it.differential;

import dev.winnow.it.support.Engine;

/** A setting that is in force for one statement. */
record SessionChange(String set, String reset) {
  static final SessionChange NONE = new SessionChange("", "");

  static SessionChange any(Dice dice) {
    if (!dice.oneIn(3)) {
      return NONE;
    }
    if (dice.isOn(Engine.POSTGRESQL)) {
      String setting =
          dice.any(
              "extra_float_digits = 0",
              "extra_float_digits = -3",
              "enable_seqscan = off",
              "enable_hashagg = off",
              "enable_hashjoin = off",
              "TimeZone = 'Asia/Kolkata'",
              "work_mem = '64kB'",
              "bytea_output = 'escape'",
              "cursor_tuple_fraction = 0.001",
              "random_page_cost = 0.1",
              "standard_conforming_strings = off");
      return new SessionChange("SET " + setting, "RESET " + setting.split(" ", -1)[0]);
    }
    if (dice.isOn(Engine.MARIADB)) {
      String setting =
          dice.any(
              "sql_select_limit = 7",
              "sql_select_limit = 100",
              "sql_mode = 'NO_BACKSLASH_ESCAPES'",
              "sql_mode = 'ANSI'",
              "sql_mode = 'HIGH_NOT_PRECEDENCE'",
              "sql_mode = 'ONLY_FULL_GROUP_BY'",
              "sql_mode = 'EMPTY_STRING_IS_NULL'",
              "time_zone = '+05:30'",
              "character_set_results = utf8mb3",
              "collation_connection = utf8mb4_bin",
              "optimizer_switch = 'derived_merge=off'",
              "max_sort_length = 64");
      String name = setting.split(" ", -1)[0];
      return new SessionChange(
          "SET @before = @@%s, %s".formatted(name, setting), "SET %s = @before".formatted(name));
    }
    if (dice.isOn(Engine.DUCKDB)) {
      String setting =
          dice.any(
              "threads = 1",
              "preserve_insertion_order = false",
              "default_collation = 'nocase'",
              "default_null_order = 'nulls_first'",
              "default_order = 'desc'");
      return new SessionChange("SET " + setting, "RESET " + setting.split(" ", -1)[0]);
    }
    return dice.oneIn(2)
        ? new SessionChange("SET TIME ZONE '+05:30'", "SET TIME ZONE LOCAL")
        : new SessionChange("SET LAZY_QUERY_EXECUTION TRUE", "SET LAZY_QUERY_EXECUTION FALSE");
  }

  /** Then only a sorted result can be compared. */
  boolean cutsResults() {
    return set.contains("sql_select_limit");
  }
}
