# A column that nothing reads is not computed.
SELECT COUNT(*) AS n FROM (SELECT id, tag_of(id) AS tag FROM t) q
  plan none
  calls 0
  rows 1
SELECT id, n FROM (SELECT * FROM (SELECT id, tag_of(id) AS tag, fifth(id) AS n FROM people) a) b
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 40
WITH q AS (SELECT id, tag_of(fifth(id)) AS tag FROM t) SELECT MAX(id) AS n FROM q
  plan none
  calls 0
  rows 1
SELECT id FROM people WHERE EXISTS (SELECT tag_of(id) FROM t)
  plan none
  calls 0
  rows 40
SELECT a.id, b.tag FROM (SELECT id, tag_of(id) AS tag FROM t) a JOIN (SELECT id, name AS tag FROM people) b ON b.id = a.id
  plan none
  calls 0
  rows 40
# These read it without naming it.
SELECT COUNT(*) AS n FROM (SELECT DISTINCT fifth(id) AS n FROM people) q
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 1
SELECT COUNT(*) AS n FROM (SELECT fifth(id) AS n FROM people UNION SELECT 1) q
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 1
[not TRINO] SELECT COUNT(*) AS n FROM (SELECT fifth(id) AS id FROM people) q NATURAL JOIN orders
  plan Join(a join) > Subquery(as q) > Barrier(form) > ExpensiveProject > CandidateScan
  calls 40
  rows 1
SELECT COUNT(*) AS n FROM (SELECT fifth(id) AS id FROM people) q JOIN orders USING (id)
  plan ExpensiveProject > CandidateScan(as q; its own side of a join)
  calls 40
  rows 1
SELECT id FROM people WHERE id IN (SELECT * FROM (SELECT fifth(id) AS n FROM people) q)
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 4
SELECT id FROM (SELECT * FROM (SELECT id, fifth(id) AS n FROM people) a ORDER BY 2, 1 LIMIT 3) b
  plan Limit(first 3 rows) > ExpensiveProject > CandidateScan(as a)
  calls 40
  rows 3
[not MARIADB SQLITE] SELECT b FROM (SELECT id, fifth(id) FROM people) q (a, b)
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 40
[POSTGRESQL] SELECT row_to_json(q)::text AS j FROM (SELECT id, fifth(id) AS n FROM people) q WHERE id < 4
  plan Filter(id < 4) > Subquery(as q) > Barrier(form) > ExpensiveProject > CandidateScan
  calls 40
  rows 3
[DUCKDB] SELECT COLUMNS('n.*') FROM (SELECT id, fifth(id) AS n FROM people) q
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 40
[DUCKDB] SELECT #2 AS m FROM (SELECT id, fifth(id) AS n FROM people) q
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 40
[DUCKDB] SELECT id_1 FROM (SELECT id, fifth(id) AS id FROM people) q
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 40
# Nor is a filter that only serves such a column.
SELECT MAX(id) AS n FROM (SELECT id, (SELECT COUNT(*) FROM t WHERE third(id)) AS n FROM people) q
  plan none
  calls 0
  rows 1
[SQLITE] WITH a AS (SELECT * FROM b), b AS (SELECT id, fifth(id) AS n FROM people) SELECT n FROM a WHERE id < 5
  plan ExpensiveProject > CandidateScan(as b; as a; id < 5)
  calls 4
  rows 4
[MARIADB] SELECT id FROM (SELECT id, fifth(id) AS n FROM people ORDER BY ?, id LIMIT 3) q
  with 2
  plan Limit(first 3 rows) > ExpensiveProject > CandidateScan
  calls 40
  rows 3
