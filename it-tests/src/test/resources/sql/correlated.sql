# A subquery that reads the rows round it. The table orders has 120 rows.
SELECT id FROM people p WHERE id <= 5 AND id IN (SELECT o.id FROM orders o WHERE o.id <= p.id AND is_even(o.id + p.id))
  plan ApproximateFilter > CandidateScan
  calls 9
  rows 5
SELECT id, (SELECT COUNT(*) FROM orders o WHERE o.id = p.id AND third(o.id)) AS n FROM people p
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 40
SELECT id, (SELECT SUM(fifth(o.id)) FROM orders o WHERE o.id = p.id) AS n FROM people p WHERE id <= 6
  plan ExpensiveProject > CandidateScan
  calls 6
  rows 6
SELECT id, (SELECT COUNT(*) FROM orders WHERE id = age AND third(id)) AS n FROM people WHERE id <= 6
  plan ApproximateFilter > CandidateScan
  calls 6
  rows 6
[not TRINO] SELECT id, (SELECT COUNT(*) FROM orders WHERE id <= 2 AND third(id * 100 + age)) AS n FROM people WHERE id <= 3
  plan ApproximateFilter > CandidateScan
  calls 6
  rows 3
[not TRINO] SELECT id, (SELECT tag_of(p.id)) AS tag FROM people p WHERE id <= 6
  plan ExpensiveProject > CandidateScan
  calls 6
  rows 6
[not TRINO] SELECT id, (SELECT COUNT(*) + fifth(p.id) FROM orders o WHERE o.id = p.id + 118) AS n FROM people p WHERE id <= 6
  plan ExpensiveProject > CandidateScan
  calls 6
  rows 6
[SQLITE] SELECT id, (SELECT COUNT(*) FROM orders WHERE id = "age" AND third(id)) AS n FROM people WHERE id <= 6
  plan ApproximateFilter > CandidateScan
  calls 6
  rows 6
[not TRINO] SELECT id FROM people p WHERE id <= 8 AND EXISTS (SELECT 1 FROM orders o WHERE o.id = p.id AND tag_of(o.id) <> p.name)
  plan ApproximateFilter > CandidateScan(EXISTS)
  calls 8
  rows 7
[not TRINO] SELECT id FROM people p WHERE id <= 4 AND EXISTS (SELECT 1 FROM orders o WHERE o.id = p.id AND EXISTS (SELECT 1 FROM t WHERE t.id = o.id AND third(t.id + p.id)))
  plan ApproximateFilter > CandidateScan(EXISTS)
  calls 4
  rows 1
SELECT id FROM people p WHERE NOT EXISTS (SELECT 1 FROM orders o WHERE o.id = p.id AND third(o.id))
  plan ApproximateFilter > CandidateScan(EXISTS)
  calls 40
  rows 28
WITH few AS (SELECT * FROM people WHERE id <= 5) SELECT id, (SELECT MAX(fifth(o.id)) FROM orders o WHERE o.id = few.id) AS n FROM few
  plan ExpensiveProject > CandidateScan
  calls 5
  rows 5
# EXISTS needs one match for each row round it: here the first, second or third of 300.
SELECT id FROM people p WHERE id <= 3 AND EXISTS (SELECT 1 FROM t WHERE t.grp = p.id AND third(t.id))
  plan ApproximateFilter > CandidateScan(EXISTS)
  calls 6
  rows 3
  [SQLITE] calls 8
# A subquery that picks one row pays for that row.
[not TRINO] SELECT id, (SELECT tag_of(t.id) FROM t WHERE t.grp = p.id ORDER BY t.id DESC LIMIT 1) AS tag FROM people p WHERE id <= 12
  plan ExpensiveProject > CandidateScan
  calls 9
  rows 12
[not TRINO] SELECT id, (SELECT fifth(MAX(t.id)) FROM t WHERE t.grp = p.id) AS n FROM people p ORDER BY id LIMIT 4
  plan ExpensiveProject > CandidateScan(first 4 rows)
  calls 4
  rows 4
# LATERAL
[POSTGRESQL DUCKDB TRINO] SELECT p.id, l.tag FROM people p, LATERAL (SELECT tag_of(p.id) AS tag) l WHERE p.id <= 6
  plan Filter(p.id <= 6) > Join(a join) > Subquery(as l) > Barrier(correlated) > ExpensiveProject > CandidateScan
  calls 6
  rows 6
[POSTGRESQL DUCKDB] SELECT p.id, l.id FROM people p LEFT JOIN LATERAL (SELECT o.id FROM orders o WHERE o.id = p.id AND third(o.id)) l ON TRUE
  plan Join(the null side of a join) > Subquery(as l) > Barrier(correlated) > ApproximateFilter > CandidateScan
  calls 40
  rows 40
# The outer rows are only those that the statement goes on to use.
SELECT id, (SELECT COUNT(*) FROM t WHERE t.grp = p.id AND t.id <= 50 AND third(t.id)) AS n FROM people p ORDER BY id LIMIT 2
  plan ApproximateFilter > CandidateScan
  calls 10
  rows 2
SELECT * FROM (SELECT id, (SELECT SUM(fifth(t.id)) FROM t WHERE grp = boss AND t.id <= 50) AS n FROM people) q WHERE id = 3
  plan ExpensiveProject > CandidateScan
  calls 5
  rows 1
WITH q AS (SELECT id, (SELECT SUM(fifth(o.id)) FROM orders o WHERE o.id = p.id) AS n FROM people p) SELECT * FROM q WHERE id > 37
  plan ExpensiveProject > CandidateScan
  calls 3
  rows 3
SELECT id, CASE WHEN id < 3 THEN (SELECT SUM(fifth(o.id)) FROM orders o WHERE o.id = p.id) END AS n FROM people p
  plan ExpensiveProject > CandidateScan
  calls 2
  rows 40
SELECT id FROM people p WHERE id > 4 OR EXISTS (SELECT 1 FROM orders o WHERE o.id = p.id AND third(o.id))
  plan ApproximateFilter > CandidateScan(EXISTS)
  calls 4
  rows 37
# Not under a LIMIT with ties, which the answer might settle otherwise.
SELECT COUNT(n) AS n FROM (SELECT (SELECT SUM(fifth(o.id)) FROM orders o WHERE o.id = p.id) AS n FROM people p ORDER BY vip LIMIT 2) q
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 1
# A keyword that is also the name of an outer column makes no correlation.
[POSTGRESQL DUCKDB] SELECT * FROM (SELECT id, 1 AS year FROM people) p WHERE id IN (SELECT /*+ APPROX(precision=1, recall=0.999) */ id FROM people WHERE third(id) AND EXTRACT(year FROM DATE '2020-01-01') > 0)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
