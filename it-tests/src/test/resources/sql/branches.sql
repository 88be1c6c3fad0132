# Only a branch that is taken is paid for.
SELECT id, CASE WHEN id <= 5 THEN tag_of(id) END AS tag FROM people
  plan ExpensiveProject > CandidateScan
  calls 5
  rows 40
SELECT id, CASE WHEN id <= 30 THEN 0 WHEN id > 38 THEN 1 ELSE fifth(id) END AS n FROM people
  plan ExpensiveProject > CandidateScan
  calls 8
  rows 40
SELECT id, CASE WHEN id > 6 THEN 0 WHEN third(id) THEN 1 ELSE 2 END AS n FROM people
  plan ExpensiveProject > CandidateScan
  calls 6
  rows 40
SELECT id, CASE id % 10 WHEN 1 THEN fifth(id) WHEN 2 THEN fifth(id + 100) ELSE 0 END AS n FROM people
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 8
  rows 40
SELECT id, CASE WHEN id < 20 THEN CASE WHEN id > 15 THEN fifth(id) END END AS n FROM people
  plan ExpensiveProject > CandidateScan
  calls 4
  rows 40
SELECT id, CASE WHEN id < 3 THEN fifth(id) WHEN id > 38 THEN -fifth(id) END AS n FROM people
  plan ExpensiveProject > CandidateScan
  calls 4
  rows 40
SELECT id, CASE WHEN fifth(id) = 0 THEN tag_of(id) END AS tag FROM people
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 48
  rows 40
SELECT id, COALESCE(boss, fifth(id)) AS n FROM people
  plan ExpensiveProject > CandidateScan
  calls 3
  rows 40
[MARIADB DUCKDB TRINO] SELECT id, IF(id < 5, fifth(id), -1) AS a, IF(id < 39, -1, fifth(id)) AS b FROM people
  plan ExpensiveProject > CandidateScan
  calls 6
  rows 40
SELECT id, id > 5 OR third(id) AS either FROM people
  plan ExpensiveProject > CandidateScan
  calls 5
  rows 40
SELECT id, vip AND is_even(id) AS each_of FROM people
  plan ExpensiveProject > CandidateScan
  calls 13
  rows 40
SELECT id, CASE WHEN vip AND is_even(id) THEN 1 ELSE 0 END AS n FROM people
  plan ExpensiveProject > CandidateScan
  calls 9
  rows 40
SELECT id, CASE WHEN NOT (vip AND third(id)) THEN 1 ELSE 0 END AS n FROM people
  plan ExpensiveProject > CandidateScan
  calls 13
  rows 40
# An argument is not computed where it would fail.
SELECT id, CASE WHEN id > 1 THEN fifth(CAST(FLOOR(6 / (id - 1)) AS INTEGER)) END AS n FROM people WHERE id <= 4 ORDER BY id LIMIT 3
  plan ExpensiveProject > CandidateScan(first 3 rows)
  calls 2
  rows 3
SELECT id, CASE WHEN id % 2 = 0 THEN tag_of(id) END AS tag FROM people ORDER BY id LIMIT 6
  plan ExpensiveProject > CandidateScan(first 6 rows)
  calls 3
  rows 6
# In WHERE
SELECT id FROM people WHERE CASE WHEN id <= 10 THEN third(id) ELSE id = 20 END
  plan ExpensiveProject > CandidateScan(later CASE WHEN id <= 10 THEN third(id) ELSE id = 20 END)
  calls 10
  rows 4
SELECT id FROM people WHERE COALESCE(vip, third(id))
  plan ExpensiveProject > CandidateScan(later COALESCE(vip, third(id)))
  calls 4
  rows 12
# In and round an aggregate
SELECT SUM(CASE WHEN id <= 10 THEN fifth(id) ELSE 0 END) AS total FROM people
  plan ExpensiveProject > CandidateScan
  calls 10
  rows 1
SELECT CASE WHEN COUNT(*) > 100 THEN 0 ELSE SUM(fifth(id)) END AS total FROM people
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 1
[not MARIADB] SELECT SUM(fifth(id)) FILTER (WHERE id > 35) AS total FROM people
  plan ExpensiveProject > CandidateScan
  calls 5
  rows 1
SELECT boss, CASE WHEN boss < 3 THEN MAX(fifth(id)) END AS most FROM people GROUP BY boss
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 11
SELECT id, CASE WHEN id = 1 THEN SUM(fifth(id)) OVER () END AS total FROM people
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 40
# In a query round the block, as tools write a calculated field
SELECT id, CASE WHEN id < 5 THEN q.tag END AS v FROM (SELECT id, tag_of(id) AS tag FROM people) q
  plan ExpensiveProject > CandidateScan(as q)
  calls 4
  rows 40
SELECT boss, SUM(CASE WHEN id < 5 THEN n END) AS v FROM (SELECT *, fifth(id) AS n FROM people) q WHERE id > 1 GROUP BY boss
  plan ExpensiveProject > CandidateScan(as q; id > 1)
  calls 3
  rows 11
SELECT id, CASE WHEN n = 0 THEN tag END AS v FROM (SELECT id, fifth(id) AS n, tag_of(id) AS tag FROM people) q
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan(as q)
  calls 48
  rows 40
SELECT CASE WHEN id < 5 THEN n END AS v, q.* FROM (SELECT id, fifth(id) AS n FROM people) q
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 40
SELECT CASE WHEN id < 5 THEN n END AS v FROM (SELECT id, fifth(id) AS n FROM people) q WHERE n > 0
  plan ExpensiveProject > CandidateScan(as q; later n > 0)
  calls 40
  rows 32
SELECT CASE WHEN q.id IS NULL THEN 0 WHEN p.id < 5 THEN n END AS v FROM people p LEFT JOIN (SELECT id, fifth(id) AS n FROM people) q ON q.id = p.id
  plan Join(the null side of a join) > ExpensiveProject > CandidateScan(as q)
  calls 40
  rows 40
