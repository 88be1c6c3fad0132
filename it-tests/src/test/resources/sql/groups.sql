# In an aggregate
SELECT SUM(CASE WHEN third(id) THEN 1 ELSE 0 END) AS n, MAX(fifth(id)), COUNT(DISTINCT fifth(id)) FROM people
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 80
  rows 1
[not MARIADB] SELECT boss, COUNT(*) FILTER (WHERE third(id)) AS n FROM people GROUP BY boss
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 11
SELECT boss FROM people GROUP BY boss HAVING SUM(fifth(id)) > 8
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 4
SELECT boss FROM people WHERE boss > 0 GROUP BY boss ORDER BY SUM(fifth(id)), boss LIMIT 2
  plan Limit(first 2 rows) > Barrier(aggregate) > ExpensiveProject > CandidateScan
  calls 37
  rows 2
# In GROUP BY
SELECT fifth(id), COUNT(*) AS n FROM people GROUP BY fifth(id)
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 5
[not TRINO] SELECT fifth(id) AS kind, COUNT(*) AS n FROM people GROUP BY kind
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 5
[not H2] SELECT third(id) AS kind, COUNT(*) AS n FROM people GROUP BY 1
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 3
SELECT COUNT(*) AS n FROM people GROUP BY fifth(id), is_even(boss)
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 51
  rows 13
SELECT fifth(id) AS kind, COUNT(*) AS n FROM people GROUP BY fifth(id) ORDER BY fifth(id) DESC LIMIT 2
  plan Limit(first 2 rows) > Barrier(aggregate) > ExpensiveProject > CandidateScan
  calls 40
  rows 2
[not MARIADB H2] SELECT fifth(p.id) AS kind, COUNT(*) AS n FROM people p GROUP BY fifth(id) HAVING fifth(id) > 1
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 40
  rows 3
[not H2] SELECT tag_of(fifth(id)) AS tag, COUNT(*) AS n FROM people GROUP BY fifth(id)
  plan ExpensiveProject > CandidateScan
  calls 45
  rows 5
[DUCKDB] SELECT fifth(id) AS kind, COUNT(*) AS n FROM people GROUP BY ALL
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 5
[POSTGRESQL DUCKDB] SELECT fifth(id) AS kind, COUNT(*) AS n FROM people GROUP BY ROLLUP (fifth(id))
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 6
# Once for each group
SELECT boss, tag_of(boss) AS tag FROM people GROUP BY boss
  plan ExpensiveProject > CandidateScan
  calls 11
  rows 11
SELECT boss, tag_of(MAX(id)) AS tag FROM people GROUP BY boss HAVING boss <= 4
  plan ExpensiveProject > CandidateScan(boss <= 4)
  calls 4
  rows 4
SELECT tag_of(COUNT(*)) AS tag FROM people WHERE id < 0
  plan ExpensiveProject > CandidateScan
  calls 1
  rows 1
SELECT COUNT(*) AS n, tag_of(1) AS tag FROM people WHERE id < 0
  plan ExpensiveProject > CandidateScan
  calls 1
  rows 1
SELECT boss FROM people GROUP BY boss HAVING boss > 6 AND is_even(MIN(id))
  plan ExpensiveProject > CandidateScan(boss > 6 AND later is_even(MIN(id)))
  calls 4
  rows 2
SELECT boss, tag_of(MIN(id)) AS tag FROM people GROUP BY boss HAVING boss > 0 AND is_even(boss)
  plan ExpensiveProject > CandidateScan(boss > 0 AND later is_even(boss)) | ExpensiveProject > CandidateScan(boss > 0 AND later is_even(boss))
  calls 15
  rows 5
SELECT boss, tag_of(boss) AS tag, COUNT(*) AS n FROM people WHERE boss > 0 GROUP BY boss ORDER BY n DESC, boss LIMIT 2
  plan ExpensiveProject > CandidateScan(first 2 rows)
  calls 2
  rows 2
SELECT boss, tag_of(COUNT(*)) AS tag FROM people WHERE fifth(id) = 1 AND boss > 0 GROUP BY boss
  plan ApproximateFilter > CandidateScan | ExpensiveProject > CandidateScan
  calls 38
  rows 7
[MARIADB SQLITE DUCKDB] SELECT boss, MIN(id) AS least_id FROM people GROUP BY boss HAVING is_even(least_id)
  plan ExpensiveProject > CandidateScan(later is_even(least_id))
  calls 11
  rows 5
[POSTGRESQL DUCKDB TRINO] SELECT fifth(COALESCE(boss, 99)) AS n FROM people WHERE boss < 3 GROUP BY ROLLUP (boss)
  plan ExpensiveProject > CandidateScan
  calls 3
  rows 3
SELECT COUNT(*) AS n FROM (SELECT tag_of(COUNT(*)) AS tag FROM people) q
  plan none
  calls 0
  rows 1
# Windows
SELECT id, SUM(fifth(id)) OVER (ORDER BY id) AS running FROM people ORDER BY id LIMIT 3
  plan Limit(first 3 rows) > Barrier(window) > ExpensiveProject > CandidateScan
  calls 40
  rows 3
SELECT id, RANK() OVER (PARTITION BY third(id) ORDER BY fifth(id)) AS place FROM people
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 80
  rows 40
[not SQLITE] SELECT id, COUNT(*) OVER w AS n FROM people WINDOW w AS (PARTITION BY fifth(id)) ORDER BY id LIMIT 3
  plan Limit(first 3 rows) > Barrier(window) > ExpensiveProject > CandidateScan
  calls 40
  rows 3
SELECT id, tag_of(LAG(id) OVER (ORDER BY id)) AS tag FROM people WHERE id <= 6
  plan ExpensiveProject > CandidateScan
  calls 6
  rows 6
SELECT id, tag_of(id) AS tag, COUNT(*) OVER () AS n FROM people ORDER BY id LIMIT 3
  plan ExpensiveProject > CandidateScan(first 3 rows)
  calls 3
  rows 3
[H2 DUCKDB] SELECT id, tag_of(id) AS tag FROM people QUALIFY ROW_NUMBER() OVER (PARTITION BY boss ORDER BY id) = 1
  plan ExpensiveProject > CandidateScan(ROW_NUMBER() OVER (PARTITION BY boss ORDER BY id) = 1)
  calls 11
  rows 11
