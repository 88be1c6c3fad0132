# What a statement does with the rows of a filter.
SELECT city, COUNT(*) AS n, AVG(age) AS mean FROM people WHERE third(id) GROUP BY city
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 4
SELECT name, MAX(age) AS oldest FROM people WHERE is_even(boss) GROUP BY name HAVING COUNT(*) > 1 ORDER BY oldest
  plan ApproximateFilter > CandidateScan
  calls 11
  rows 4
  [MARIADB] rows 3
SELECT SUM(amount) AS total, AVG(person) AS mean FROM orders WHERE third(person)
  plan ApproximateFilter > CandidateScan
  calls 12
  rows 1
SELECT COUNT(*) AS n FROM people WHERE fifth(id) > 9
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 1
SELECT DISTINCT city FROM people WHERE third(id) ORDER BY city
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 4
SELECT id, boss FROM people WHERE is_even(id) ORDER BY boss DESC, id
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 20
SELECT id, RANK() OVER (PARTITION BY city ORDER BY age) AS place FROM people WHERE third(id)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
SELECT id, age AS years FROM people WHERE third(id) ORDER BY years DESC, 1 LIMIT 3
  plan ApproximateFilter > CandidateScan(first 3 rows)
  calls 9
  rows 3
SELECT boss FROM people WHERE third(boss) ORDER BY age, id LIMIT 5
  plan ApproximateFilter > CandidateScan(first 5 rows)
  calls 11
  rows 5
SELECT DISTINCT boss FROM people WHERE third(id) AND boss > 0 ORDER BY boss LIMIT 4
  plan Limit(first 4 rows) > Barrier(distinct) > ApproximateFilter > CandidateScan
  calls 37
  rows 4
SELECT COUNT(*) AS n FROM people WHERE third(id) LIMIT 1
  plan Limit(first 1 rows) > Barrier(aggregate) > ApproximateFilter > CandidateScan
  calls 40
  rows 1
SELECT p.id, o.amount FROM people p JOIN orders o ON o.person = p.id WHERE third(p.id)
  plan ApproximateFilter > CandidateScan
  calls 11
  rows 32
SELECT p.id, o.id FROM people p LEFT JOIN orders o ON o.person = p.id WHERE third(o.id) IS NULL
  plan ApproximateFilter > CandidateScan
  calls 113
  rows 41
SELECT p.id, o.id FROM people p, orders o WHERE o.person = p.id AND third(p.id + o.id)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 55
[not H2] SELECT id, amount FROM people JOIN orders USING (id) WHERE third(id)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
SELECT a.id, b.id FROM people a JOIN people b ON a.boss = b.id WHERE third(a.id) AND is_even(b.id)
  plan ApproximateFilter > CandidateScan
  calls 46
  rows 6
SELECT * FROM adults WHERE third(age)
  plan ApproximateFilter > CandidateScan
  calls 33
  rows 10
WITH young AS (SELECT * FROM people WHERE age < 50) SELECT id FROM young WHERE third(id)
  plan ApproximateFilter > CandidateScan
  calls 22
  rows 7
WITH a AS (SELECT id FROM people), b AS (SELECT id FROM a WHERE third(id)) SELECT x.id, y.id FROM b x, b y WHERE x.id + 3 = y.id
  plan Barrier(read twice) > ApproximateFilter > CandidateScan
  calls 40
  rows 10
WITH a AS (SELECT id, age FROM people WHERE third(id)) SELECT id FROM a WHERE is_even(age)
  plan ApproximateFilter > CandidateScan(as a; later is_even(age)) | ApproximateFilter > CandidateScan
  calls 52
  rows 6
WITH people_too(k) AS (SELECT id FROM people) SELECT k FROM people_too WHERE third(k)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 4) SELECT i FROM n WHERE third(i)
  plan ApproximateFilter > CandidateScan
  calls 4
  rows 1
SELECT * FROM (SELECT * FROM (SELECT id, age FROM people WHERE third(id)) a WHERE age > 20) b WHERE is_even(id)
  plan ApproximateFilter > CandidateScan(as a; age > 20; as b; later is_even(id)) | ApproximateFilter > CandidateScan
  calls 51
  rows 6
SELECT id FROM orders WHERE person IN (SELECT id FROM people WHERE third(id))
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 32
SELECT id FROM orders WHERE person NOT IN (SELECT id FROM people WHERE third(id))
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 88
SELECT id FROM people p WHERE third(id) AND EXISTS (SELECT 1 FROM orders o WHERE o.person = p.id)
  plan ApproximateFilter > CandidateScan
  calls 11
  rows 2
SELECT id, (SELECT COUNT(*) FROM orders WHERE third(id)) AS n FROM people
  plan ApproximateFilter > CandidateScan
  calls 120
  rows 40
SELECT id FROM people WHERE third(id) UNION ALL SELECT id FROM orders WHERE is_even(person)
  plan ApproximateFilter > CandidateScan | ApproximateFilter > CandidateScan
  calls 52
  rows 78
SELECT id FROM people EXCEPT SELECT id FROM people WHERE third(id)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 28
SELECT id FROM people WHERE third(id) UNION SELECT id FROM people WHERE is_even(id) ORDER BY 1 LIMIT 5
  plan ApproximateFilter > CandidateScan | ApproximateFilter > CandidateScan
  calls 80
  rows 5
SELECT n FROM (SELECT city, COUNT(*) AS n FROM people GROUP BY city) c WHERE is_even(n)
  plan ApproximateFilter > CandidateScan
  calls 2
  rows 4
