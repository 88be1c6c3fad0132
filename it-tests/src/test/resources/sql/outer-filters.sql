# A filter round a block moves into it, through subqueries and WITH entries.
SELECT * FROM (SELECT id, grp FROM t WHERE is_even(id)) q WHERE id = 42
  plan ApproximateFilter > CandidateScan(as q; id = 42)
  calls 1
  rows 1
SELECT * FROM (SELECT id, tag_of(id) AS tag FROM t) q WHERE q.id = ?
  with 42
  plan ExpensiveProject > CandidateScan(as q; q.id = ?)
  calls 1
  rows 1
SELECT n FROM (SELECT k + 1 AS n, tag FROM (SELECT id * 2 AS k, tag_of(id) AS tag FROM t) a WHERE k < 100) b WHERE n > 90 AND tag IS NOT NULL
  plan ExpensiveProject > CandidateScan(as a; k < 100; as b; n > 90 AND later tag IS NOT NULL)
  calls 5
  rows 5
WITH a AS (SELECT * FROM t WHERE third(id)), b AS (SELECT * FROM a WHERE grp = 1) SELECT COUNT(*) AS n FROM b WHERE id < 100
  plan ApproximateFilter > CandidateScan(as a; grp = 1; as b; id < 100)
  calls 10
  rows 1
WITH q (k, tag) AS (SELECT id, tag_of(id) FROM t) SELECT tag FROM q WHERE k = 5
  plan ExpensiveProject > CandidateScan(as q; k = 5)
  calls 1
  rows 1
SELECT grp, COUNT(*) AS n FROM (SELECT * FROM t WHERE third(id)) q WHERE id <= 50 GROUP BY grp HAVING COUNT(*) > 1
  plan ApproximateFilter > CandidateScan(as q; id <= 50)
  calls 50
  rows 6
SELECT * FROM (SELECT id, tag_of(id) AS tag FROM t) q WHERE id IN (SELECT boss FROM people)
  plan ExpensiveProject > CandidateScan(as q; id IN (SELECT boss FROM people))
  calls 10
  rows 10
SELECT * FROM (SELECT grp, tag_of(MAX(id)) AS tag FROM t GROUP BY grp) q WHERE grp < 2
  plan ExpensiveProject > CandidateScan(as q; grp < 2)
  calls 2
  rows 2
SELECT * FROM (SELECT id, tag_of(id) AS tag, ROW_NUMBER() OVER (PARTITION BY grp ORDER BY id DESC) AS place FROM t) q WHERE place = 1
  plan ExpensiveProject > CandidateScan(as q; place = 1)
  calls 10
  rows 10
[not TRINO] SELECT * FROM (SELECT id, fifth(id) AS n FROM people ORDER BY n) q WHERE id < 4
  plan ExpensiveProject > CandidateScan(a later order; as q; id < 4)
  calls 3
  rows 3
# So does a filter on a joined table.
SELECT q.id FROM (SELECT * FROM t WHERE third(id)) q JOIN people p ON p.id = q.id WHERE p.city = 'Oslo'
  plan ApproximateFilter > CandidateScan(as q; a join; p.city = 'Oslo')
  calls 8
  rows 1
SELECT q.tag, p.id FROM (SELECT id, tag_of(id) AS tag FROM t) q LEFT JOIN people p ON p.id = q.id WHERE p.id IS NULL AND q.id < 45
  plan ExpensiveProject > CandidateScan(as q; a join; p.id IS NULL AND q.id < 45)
  calls 4
  rows 4
SELECT q.tag, p.id FROM people p, (SELECT id, tag_of(id) AS tag FROM t) q WHERE p.id = q.id AND p.boss = 1
  plan ExpensiveProject > CandidateScan(as q; a join; p.id = q.id AND p.boss = 1)
  calls 4
  rows 4
SELECT q.id, p.id FROM (SELECT id, fifth(id) AS n FROM t) q JOIN people p ON p.id = q.n WHERE q.id < 9 AND p.age > 30
  plan ExpensiveProject > CandidateScan(as q; its own side of a join; q.id < 9 AND later p.age > 30)
  calls 8
  rows 5
# One value's filter spares another's calls.
SELECT * FROM (SELECT id, tag_of(id) AS tag, fifth(id) AS n FROM people) q WHERE n = 0
  plan ExpensiveProject > CandidateScan(as q; later n = 0) | ExpensiveProject > CandidateScan(as q; later n = 0)
  calls 48
  rows 8
SELECT * FROM (SELECT id, tag_of(id) AS tag FROM people) q WHERE fifth(id) = 0
  plan ApproximateFilter > CandidateScan | ExpensiveProject > CandidateScan(as q; fifth(id) = 0)
  calls 48
  rows 8
# It must not move past a window, a LIMIT, an aggregate or DISTINCT.
SELECT * FROM (SELECT id, COUNT(*) OVER () AS n FROM people WHERE third(id)) q WHERE id < 10
  plan Filter(id < 10) > Subquery(as q) > Barrier(window) > ApproximateFilter > CandidateScan
  calls 40
  rows 3
SELECT * FROM (SELECT id, SUM(n) OVER () AS total FROM (SELECT id, fifth(id) AS n FROM people) a) b WHERE id < 10
  plan Filter(id < 10) > Subquery(as b) > Barrier(window) > ExpensiveProject > CandidateScan(as a)
  calls 40
  rows 9
SELECT * FROM (SELECT id FROM people WHERE is_even(id) ORDER BY id LIMIT 5) q WHERE id > 6
  plan Filter(id > 6) > Subquery(as q) > ApproximateFilter > CandidateScan(first 5 rows)
  calls 10
  rows 2
SELECT * FROM (SELECT id, tag_of(id) AS tag FROM people ORDER BY id LIMIT 5) q WHERE id > 3
  plan Filter(id > 3) > Subquery(as q) > ExpensiveProject > CandidateScan(first 5 rows)
  calls 5
  rows 2
SELECT * FROM (SELECT MAX(id) AS id FROM people WHERE third(id) GROUP BY boss) q WHERE id < 30
  plan Filter(id < 30) > Subquery(as q) > Barrier(aggregate) > ApproximateFilter > CandidateScan
  calls 40
  rows 6
[POSTGRESQL DUCKDB H2] SELECT * FROM (SELECT DISTINCT ON (boss) boss, id FROM people WHERE third(id) ORDER BY boss, id) q WHERE id > 20
  plan Filter(id > 20) > Subquery(as q) > Barrier(distinct) > ApproximateFilter > CandidateScan
  calls 40
  rows 4
# Nor to the null side of a join, into an entry that is read twice, or into a part of a UNION.
SELECT p.id FROM people p LEFT JOIN (SELECT id FROM people WHERE third(id)) q ON q.id = p.id WHERE q.id IS NULL
  plan Filter(q.id IS NULL) > Join(the null side of a join) > ApproximateFilter > CandidateScan(as q)
  calls 40
  rows 28
SELECT p.id FROM (SELECT id, fifth(id) AS n FROM people) q RIGHT JOIN people p ON q.id = p.id WHERE q.n IS NULL OR p.id < 3
  plan Filter(later q.n IS NULL OR p.id < 3) > Join(the null side of a join) > ExpensiveProject > CandidateScan(as q)
  calls 40
  rows 2
WITH q AS (SELECT id FROM people WHERE third(id)) SELECT id, (SELECT COUNT(*) FROM q) AS n FROM q WHERE id < 10
  plan Barrier(read twice) > ApproximateFilter > CandidateScan
  calls 40
  rows 3
WITH q AS (SELECT id, fifth(id) AS n FROM people) SELECT a.n, b.n FROM q a JOIN q b ON b.id = a.id + 7 WHERE a.id < 3
  plan Barrier(read twice) > ExpensiveProject > CandidateScan
  calls 40
  rows 2
SELECT * FROM (SELECT 0 AS k, 1 AS n UNION ALL SELECT id, fifth(id) FROM people) q WHERE n = 1
  plan Barrier(set operation) > ExpensiveProject > CandidateScan
  calls 40
  rows 9
# Nor if it may give other rows in the answer than in the scan.
[not MARIADB] SELECT * FROM (SELECT id, tag_of(id) AS tag FROM people) q WHERE id < 11 AND RANDOM() IS NOT NULL
  plan ExpensiveProject > CandidateScan(as q; id < 11 AND later RANDOM() IS NOT NULL)
  calls 10
  rows 10
[not MARIADB] SELECT id, tag FROM (SELECT id, RANDOM() AS r, tag_of(id) AS tag FROM people) q WHERE r IS NOT NULL AND id < 11
  plan ExpensiveProject > CandidateScan(as q; id < 11 AND later r IS NOT NULL)
  calls 10
  rows 10
SELECT COUNT(tag) AS n FROM (SELECT id, tag_of(id) AS tag FROM people) q JOIN (SELECT id FROM people LIMIT 5) few ON few.id = q.id
  plan ExpensiveProject > CandidateScan(as q; its own side of a join)
  calls 40
  rows 1
