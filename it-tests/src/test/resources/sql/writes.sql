# SET and VALUES
[not TRINO] UPDATE people SET name = tag_of(id) WHERE id <= 9
  then SELECT id, name FROM people
  plan ExpensiveProject > CandidateScan
  calls 9
  rows 40
[not TRINO] UPDATE people SET name = tag_of(id + ?), boss = fifth(boss) WHERE fifth(id) = ?
  with 1, 0
  then SELECT id, name, boss FROM people
  plan ApproximateFilter > CandidateScan | ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 48
  rows 40
[not TRINO] UPDATE people SET boss = COALESCE(boss, fifth(id))
  then SELECT id, boss FROM people
  plan ExpensiveProject > CandidateScan
  calls 3
  rows 40
[not TRINO] UPDATE people SET boss = (SELECT MAX(fifth(o.id)) FROM orders o WHERE o.id = people.id) WHERE id > 35
  then SELECT id, boss FROM people
  plan ExpensiveProject > CandidateScan
  calls 5
  rows 40
[POSTGRESQL DUCKDB SQLITE] UPDATE people SET name = tag_of(o.id) FROM orders o WHERE o.id = people.id + 110
  then SELECT id, name FROM people
  plan ExpensiveProject > CandidateScan
  calls 10
  rows 40
[POSTGRESQL DUCKDB SQLITE] UPDATE people SET name = q.tag FROM (SELECT id, tag_of(id) AS tag FROM t) q WHERE q.id = people.id AND people.id < 4
  then SELECT id, name FROM people
  plan ExpensiveProject > CandidateScan(as q; a join; q.id = people.id AND people.id < 4)
  calls 3
  rows 40
[MARIADB] UPDATE people p JOIN orders o ON o.id = p.id + 110 AND third(o.id) SET p.name = tag_of(o.id)
  then SELECT id, name FROM people
  plan ExpensiveProject > CandidateScan
  calls 13
  rows 40
[MARIADB] UPDATE people SET name = tag_of(id) ORDER BY id DESC LIMIT 4
  then SELECT id, name FROM people
  plan ExpensiveProject > CandidateScan(first 4 rows)
  calls 4
  rows 40
[not TRINO] INSERT INTO people (id, name, boss) VALUES (41, tag_of(2), fifth(? + 1)), (42, tag_of(2), 0)
  with 7
  then SELECT id, name, boss FROM people
  plan ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan | ExpensiveProject > CandidateScan
  calls 2
  rows 42
[not TRINO] INSERT INTO people (id, name) SELECT id + 100, tag_of(id) FROM orders ORDER BY id LIMIT 5
  then SELECT id, name FROM people
  plan ExpensiveProject > CandidateScan(first 5 rows)
  calls 5
  rows 45
[not TRINO] DELETE FROM people WHERE EXISTS (SELECT 1 FROM orders o WHERE o.id = people.id + 100 AND third(o.id))
  then SELECT id FROM people
  plan ApproximateFilter > CandidateScan(EXISTS)
  calls 20
  rows 34
