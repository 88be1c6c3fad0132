# A function as a column. The table people has 40 rows, 11 bosses (one is NULL) and 10 with vip set.
SELECT id, third(id), fifth(id), share_of(id), tag_of(id) FROM people
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 160
  rows 40
SELECT id, tag_of(boss) AS tag FROM people
  plan ExpensiveProject > CandidateScan
  calls 11
  rows 40
SELECT id, tag_of(id) AS tag FROM people WHERE id <= 7
  plan ExpensiveProject > CandidateScan
  calls 7
  rows 7
SELECT tag_of(id) AS tag FROM people WHERE id < 0
  plan ExpensiveProject > CandidateScan
  calls 0
  rows 0
SELECT *, tag_of(id + boss) AS tag FROM people WHERE id < 5
  plan ExpensiveProject > CandidateScan
  calls 4
  rows 4
SELECT id, tag_of(id) AS a, TAG_OF( id ) AS b, tag_of(people.id) AS c FROM people
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 40
  rows 40
SELECT id, tag_of(id + ?) AS tag, fifth(?) AS same FROM people WHERE id <= ?
  with 1, 7, 5
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 6
  rows 5
SELECT DISTINCT tag_of(id) AS tag FROM people
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 3
  [MARIADB] rows 2
SELECT p.id, o.id, tag_of(o.id) AS tag FROM people p LEFT JOIN orders o ON o.id = p.id * 20
  plan ExpensiveProject > CandidateScan
  calls 7
  rows 40
SELECT tag_of(id) AS tag FROM people WHERE id < 4 UNION ALL SELECT tag_of(id) FROM orders WHERE id < 6
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 5
  rows 8
# A call that is both filtered on and shown is paid for once. Another is paid for the rows that pass.
SELECT id, fifth(id) AS n FROM people WHERE fifth(id) > 2
  plan ApproximateFilter > CandidateScan | ExpensiveProject > CandidateScan
  calls 40
  rows 16
SELECT id, tag_of(id) AS tag FROM people WHERE fifth(id) = 0
  plan ApproximateFilter > CandidateScan | ExpensiveProject > CandidateScan
  calls 48
  rows 8
# No table
SELECT tag_of(4) AS tag, fifth(3 + 4) AS n
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 2
  rows 1
SELECT third(NULL) AS unknown_answer
  plan ExpensiveProject > CandidateScan
  calls 1
  rows 1
[not MARIADB] SELECT * FROM (VALUES (1, tag_of(1)), (2, tag_of(2))) v
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 2
  rows 2
# A column with no alias gets the name that a native function's would.
SELECT fifth(id) + 1, NOT third(id), UPPER(tag_of( id )), COALESCE(fifth(boss), 9) FROM people WHERE id < 4
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 9
  rows 3
SELECT CAST(fifth(id) AS DECIMAL(5, 1)), CASE WHEN id = 1 THEN 0 ELSE fifth(id) END, (fifth(id)) FROM people WHERE id < 4
  plan ExpensiveProject > CandidateScan
  calls 3
  rows 3
[POSTGRESQL] SELECT fifth(id)::text, tag_of(id) COLLATE "C", (SELECT tag_of(1)), fifth(id)::text || 'x' FROM people WHERE id < 4
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 6
  rows 3
[POSTGRESQL] SELECT tag_of FROM (SELECT id, tag_of(id) FROM people) q WHERE id = 3
  plan ExpensiveProject > CandidateScan(as q; id = 3)
  calls 1
  rows 1
[MARIADB] SELECT `tag_of(id)` FROM (SELECT id, tag_of(id) FROM people) q WHERE id = 3
  plan ExpensiveProject > CandidateScan(as q; id = 3)
  calls 1
  rows 1
[DUCKDB SQLITE] SELECT "tag_of(id)" FROM (SELECT id, tag_of(id) FROM people) q WHERE id = 3
  plan ExpensiveProject > CandidateScan(as q; id = 3)
  calls 1
  rows 1
# Another function's argument
SELECT id, tag_of(fifth(id)) AS tag FROM people
  plan ExpensiveProject > CandidateScan
  calls 45
  rows 40
SELECT id, tag_of(fifth(id) + fifth(id + 1)) AS tag FROM people WHERE id <= 5
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 11
  rows 5
SELECT id FROM people WHERE is_even(fifth(id))
  plan ExpensiveProject > CandidateScan(later is_even(fifth(id)))
  calls 45
  rows 24
SELECT id FROM people WHERE is_even(id) AND third(fifth(id))
  plan ApproximateFilter > CandidateScan(later third(fifth(id))) | ExpensiveProject > CandidateScan(later third(fifth(id)))
  calls 65
  rows 8
SELECT id FROM people WHERE third(fifth(id)) ORDER BY id LIMIT 2
  plan Limit(first 2 rows) > ExpensiveProject > CandidateScan(later third(fifth(id)))
  calls 45
  rows 2
# ORDER BY
SELECT id FROM people ORDER BY fifth(id), id
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 40
SELECT id, fifth(id) AS n, tag_of(id) AS tag FROM people ORDER BY n DESC, id LIMIT 3
  plan Limit(first 3 rows) > ExpensiveProject > CandidateScan | Limit(first 3 rows) > ExpensiveProject > CandidateScan
  calls 43
  rows 3
SELECT id, fifth(id) FROM people ORDER BY 2, 1 LIMIT 3
  plan Limit(first 3 rows) > ExpensiveProject > CandidateScan
  calls 40
  rows 3
SELECT DISTINCT fifth(id) AS n FROM people ORDER BY fifth(id) DESC
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 5
[not POSTGRESQL H2] SELECT id, id * 2 AS twice FROM people ORDER BY fifth(twice), id
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 40
[DUCKDB] SELECT id, id * 2 AS twice, fifth(twice) AS n FROM people WHERE id < 5
  plan ExpensiveProject > CandidateScan
  calls 4
  rows 4
[DUCKDB SQLITE] SELECT id, fifth(id) AS n FROM people WHERE n > 2 AND id <= 10
  plan ExpensiveProject > CandidateScan(later n > 2)
  calls 10
  rows 4
# A table function
[POSTGRESQL] SELECT p.id, n FROM people p, generate_series(1, fifth(p.id)) n WHERE p.id <= 6
  plan ExpensiveProject > CandidateScan
  calls 6
  rows 11
[POSTGRESQL] SELECT id, generate_series(1, fifth(id)) AS n FROM people ORDER BY 1, 2 LIMIT 3
  plan Limit(first 3 rows) > Barrier(unknown function) > ExpensiveProject > CandidateScan
  calls 40
  rows 3
[POSTGRESQL] SELECT p.id, tag FROM people p, LATERAL tag_of(p.id) AS tag WHERE p.id <= 6
  plan ExpensiveProject > CandidateScan
  calls 6
  rows 6
# What stands before the first item or after the last clause
[POSTGRESQL DUCKDB H2] SELECT DISTINCT ON (boss) tag_of(boss) AS tag, boss FROM people WHERE boss < 4 ORDER BY boss
  plan ExpensiveProject > CandidateScan
  calls 3
  rows 3
[POSTGRESQL MARIADB H2] SELECT id, tag_of(id) AS tag FROM people ORDER BY id LIMIT 2 FOR UPDATE
  plan ExpensiveProject > CandidateScan(first 2 rows)
  calls 2
  rows 2
[DUCKDB SQLITE] SELECT id * 2 AS twice, tag_of(id) AS tag FROM people WHERE twice < 9 AND is_even(twice)
  plan ApproximateFilter > CandidateScan | ExpensiveProject > CandidateScan
  calls 8
  rows 4
