# A value is computed for the rows that a LIMIT takes. The table t has 3,000 rows in ten groups.
SELECT id, tag_of(id) AS tag FROM t ORDER BY id LIMIT 10
  plan ExpensiveProject > CandidateScan(first 10 rows)
  calls 10
  rows 10
SELECT id, tag_of(id) AS tag, fifth(id) AS n FROM t WHERE grp = 3 ORDER BY id DESC LIMIT ?
  with 4
  plan ExpensiveProject > CandidateScan(first 4 rows) | ExpensiveProject > CandidateScan(first 4 rows)
  calls 8
  rows 4
[not TRINO] SELECT id, tag_of(id) AS tag FROM t ORDER BY id LIMIT 5 OFFSET 2000
  plan ExpensiveProject > CandidateScan(first 2005 rows)
  calls 5
  rows 5
[not SQLITE] SELECT id, tag_of(id) AS tag FROM t ORDER BY grp, id OFFSET 500 ROWS FETCH FIRST 5 ROWS ONLY
  plan ExpensiveProject > CandidateScan(first 505 rows)
  calls 5
  rows 5
[H2] SELECT TOP 3 id, tag_of(id) AS tag FROM t ORDER BY id DESC
  plan ExpensiveProject > CandidateScan(first 3 rows)
  calls 3
  rows 3
SELECT * FROM (SELECT id, tag_of(id) AS tag FROM t) q ORDER BY id DESC LIMIT 4
  plan ExpensiveProject > CandidateScan(as q; first 4 rows)
  calls 4
  rows 4
WITH q AS (SELECT id, tag_of(id) AS tag FROM t) SELECT id AS n, tag FROM q WHERE id > 100 ORDER BY 1 LIMIT 4
  plan ExpensiveProject > CandidateScan(as q; id > 100; first 4 rows)
  calls 4
  rows 4
[POSTGRESQL] SELECT to_json(id)::text AS j, tag_of(id) AS tag FROM t ORDER BY id LIMIT 3
  plan ExpensiveProject > CandidateScan(first 3 rows)
  calls 3
  rows 3
SELECT id, tag_of(id) AS tag FROM t WHERE is_even(id) ORDER BY id LIMIT 3
  plan ApproximateFilter > CandidateScan(first 3 rows) | ExpensiveProject > CandidateScan(first 3 rows)
  calls 9
  rows 3
# Whichever rows an open order takes, each has its answer.
SELECT COUNT(tag) AS n FROM (SELECT tag_of(id) AS tag FROM t LIMIT 7) q
  plan ExpensiveProject > CandidateScan(first 7 rows)
  calls 7
  rows 1
SELECT COUNT(tag) AS n FROM (SELECT tag_of(id) AS tag FROM t ORDER BY grp LIMIT 7) q
  plan ExpensiveProject > CandidateScan(first 7 rows)
  calls 7
  rows 1
[not TRINO] SELECT COUNT(tag) AS n FROM (SELECT tag_of(id) AS tag FROM t ORDER BY grp LIMIT 7 OFFSET 3) q
  plan ExpensiveProject > CandidateScan(first 10 rows)
  calls 10
  rows 1
SELECT COUNT(a) AS n, COUNT(b) AS m FROM (SELECT tag_of(id) AS a, fifth(-id) AS b FROM t LIMIT 7) q
  plan ExpensiveProject > CandidateScan(first 7 rows) | ExpensiveProject > CandidateScan(first 7 rows)
  calls 14
  rows 1
[not MARIADB] SELECT COUNT(tag) AS n FROM (SELECT tag_of(id) AS tag FROM t ORDER BY RANDOM() LIMIT 7) q
  plan ExpensiveProject > CandidateScan(first 7 rows)
  calls 7
  rows 1
SELECT COUNT(tag) AS n FROM (SELECT tag_of(MAX(id)) AS tag FROM t GROUP BY grp ORDER BY COUNT(*) LIMIT 3) q
  plan ExpensiveProject > CandidateScan(first 3 rows)
  calls 3
  rows 1
# A filter stops at a LIMIT round it, also if it is a condition on a column.
SELECT * FROM (SELECT id FROM t WHERE is_even(id)) q ORDER BY id LIMIT 3
  plan ApproximateFilter > CandidateScan(as q; first 3 rows)
  calls 6
  rows 3
[not TRINO] SELECT * FROM (SELECT id FROM t WHERE is_even(id)) q ORDER BY id LIMIT 3 OFFSET 2
  plan ApproximateFilter > CandidateScan(as q; first 5 rows)
  calls 10
  rows 3
SELECT * FROM (SELECT id, is_even(id) AS even FROM t) q WHERE even ORDER BY id LIMIT 3
  plan ApproximateFilter > CandidateScan(as q; first 3 rows) | ExpensiveProject > CandidateScan(as q; even; first 3 rows)
  calls 6
  rows 3
SELECT id, n FROM (SELECT id, q.n FROM (SELECT *, fifth(id) AS n, tag_of(id) AS tag FROM t) q) r WHERE n = 2 AND id > 10 ORDER BY id LIMIT 2
  plan ApproximateFilter > CandidateScan(as q; as r; id > 10; first 2 rows) | ExpensiveProject > CandidateScan(as q; as r; n = 2 AND id > 10; first 2 rows)
  calls 7
  rows 2
SELECT id, tag FROM (SELECT id, tag_of(id) AS tag FROM t) q WHERE tag = 'it''s' ORDER BY id LIMIT 2
  plan ApproximateFilter > CandidateScan(as q; first 2 rows) | ExpensiveProject > CandidateScan(as q; tag = 'it''s'; first 2 rows)
  calls 5
  rows 2
SELECT COUNT(*) AS n FROM people WHERE EXISTS (SELECT 1 FROM t WHERE fifth(id) >= 0)
  plan ApproximateFilter > CandidateScan(EXISTS)
  calls 1
  rows 1
# It must not move: the order, or a condition that is left, depends on the answers.
SELECT id FROM (SELECT id, fifth(id) AS n FROM people) q ORDER BY n, id LIMIT 3
  plan Limit(first 3 rows) > ExpensiveProject > CandidateScan(as q)
  calls 40
  rows 3
SELECT id FROM (SELECT id, boss, fifth(id) AS n FROM people) q WHERE n = boss ORDER BY id LIMIT 3
  plan Limit(first 3 rows) > ExpensiveProject > CandidateScan(as q; later n = boss)
  calls 40
  rows 3
[not MARIADB TRINO] SELECT * FROM (SELECT id, fifth(id) AS n FROM people ORDER BY 2, 1) q LIMIT 3
  plan Limit(first 3 rows) > ExpensiveProject > CandidateScan(a later order; as q)
  calls 40
  rows 3
SELECT DISTINCT fifth(id) AS n FROM people ORDER BY 1 LIMIT 2
  plan Limit(first 2 rows) > Barrier(distinct) > ExpensiveProject > CandidateScan
  calls 40
  rows 2
SELECT * FROM (SELECT id FROM people WHERE third(id)) q WHERE is_even(id) ORDER BY id LIMIT 2
  plan Limit(first 2 rows) > ApproximateFilter > CandidateScan(as q; later is_even(id)) | ApproximateFilter > CandidateScan(first 2 rows)
  calls 44
  rows 2
SELECT COUNT(*) AS n FROM people WHERE EXISTS (SELECT boss FROM people WHERE third(id) GROUP BY boss HAVING COUNT(*) > 1)
  plan Limit(EXISTS) > Barrier(aggregate) > ApproximateFilter > CandidateScan
  calls 40
  rows 1
[not SQLITE DUCKDB] SELECT id, fifth(id) AS n FROM people ORDER BY id FETCH FIRST 3 ROWS WITH TIES
  plan Barrier(limit form) > ExpensiveProject > CandidateScan
  calls 40
  rows 3
# A number in ORDER BY may mean a column under a star.
SELECT * FROM (SELECT id, fifth(id) AS n FROM people) q ORDER BY 1 DESC LIMIT 3
  plan ExpensiveProject > CandidateScan(as q; first 3 rows)
  calls 3
  rows 3
SELECT * FROM (SELECT id, fifth(id) AS n FROM people) q ORDER BY 2, 1 LIMIT 3
  plan Limit(first 3 rows) > ExpensiveProject > CandidateScan(as q)
  calls 40
  rows 3
SELECT * FROM (SELECT * FROM people WHERE is_even(id)) q ORDER BY 1 LIMIT 3
  plan ApproximateFilter > CandidateScan(as q; first 3 rows)
  calls 6
  rows 3
# DISTINCT ON and a lateral LIMIT take the leading rows of each set. Rows that tie with them are answered too.
[H2 POSTGRESQL DUCKDB] SELECT DISTINCT ON (city) city, id, tag_of(id) AS tag FROM people ORDER BY city, id DESC
  plan ExpensiveProject > CandidateScan
  calls 4
  rows 4
[H2 POSTGRESQL DUCKDB] SELECT DISTINCT ON (city) city, id, tag_of(id) AS tag FROM people ORDER BY city, tag, id
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 4
[POSTGRESQL DUCKDB] SELECT DISTINCT ON (2) id, tag_of(id) AS tag FROM people ORDER BY 2, id
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 3
[POSTGRESQL DUCKDB] SELECT p.id, l.tag FROM people p, LATERAL (SELECT tag_of(o.id) AS tag FROM orders o WHERE o.id % 40 = p.id ORDER BY o.id DESC LIMIT 2) l WHERE p.id <= 5
  plan Filter(p.id <= 5) > Join(a join) > Subquery(as l) > Barrier(correlated) > Limit(first 2 rows) > Barrier(correlated) > ExpensiveProject > CandidateScan
  calls 10
  rows 10
[POSTGRESQL DUCKDB] SELECT p.id, l.tag FROM people p LEFT JOIN LATERAL (SELECT CASE WHEN o.id > 80 THEN tag_of(o.id) END AS tag FROM orders o WHERE o.id % 40 = p.id % 2 + 1 ORDER BY o.id DESC LIMIT 2) l ON TRUE
  plan Join(the null side of a join) > Subquery(as l) > Barrier(correlated) > Limit(first 2 rows) > Barrier(correlated) > ExpensiveProject > CandidateScan
  calls 2
  rows 80
[POSTGRESQL DUCKDB] SELECT p.id, l.n FROM people p, LATERAL (SELECT fifth(o.id) * 0 AS n FROM orders o WHERE o.id % 40 = p.id ORDER BY o.id % 40 LIMIT 1) l WHERE p.id <= 5
  plan Filter(p.id <= 5) > Join(a join) > Subquery(as l) > Barrier(correlated) > Limit(first 1 rows) > Barrier(correlated) > ExpensiveProject > CandidateScan
  calls 15
  rows 5
[POSTGRESQL DUCKDB] SELECT p.id, l.tag FROM people p, LATERAL (SELECT tag_of(o.id) AS tag FROM orders o WHERE o.id % 40 = p.id ORDER BY 1, o.id LIMIT 1) l WHERE p.id <= 5
  plan Filter(p.id <= 5) > Join(a join) > Subquery(as l) > Barrier(correlated) > UnknownOrder(a later order) > Limit(first 1 rows) > Barrier(correlated) > ExpensiveProject > CandidateScan
  calls 15
  rows 5
[POSTGRESQL DUCKDB] SELECT p.id, l.tag FROM people p, LATERAL (SELECT DISTINCT tag_of(o.id) AS tag, o.id % 40 AS k FROM orders o WHERE o.id % 40 = p.id ORDER BY k LIMIT 9) l WHERE p.id <= 5
  plan Filter(p.id <= 5) > Join(a join) > Subquery(as l) > Barrier(correlated) > Limit(first 9 rows) > Barrier(correlated) > Barrier(distinct) > ExpensiveProject > CandidateScan
  calls 15
  rows 15
