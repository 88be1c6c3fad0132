# In ON, only the pairs that the other conditions leave
SELECT p.id, o.id FROM people p JOIN orders o ON o.id = p.id AND third(p.id + o.id)
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 13
SELECT p.id, o.id FROM people p LEFT JOIN orders o ON o.id = p.id + 100 AND third(o.id)
  plan ExpensiveProject > CandidateScan
  calls 20
  rows 40
SELECT p.id, o.id FROM people p RIGHT JOIN orders o ON o.id = p.id + 100 AND is_even(p.id)
  plan ExpensiveProject > CandidateScan
  calls 20
  rows 120
[POSTGRESQL DUCKDB SQLITE TRINO] SELECT p.id, o.id FROM people p FULL JOIN orders o ON o.id = p.id + 100 AND third(o.id)
  plan ExpensiveProject > CandidateScan
  calls 20
  rows 154
SELECT p.id, o.id FROM people p JOIN orders o ON o.id = fifth(p.id)
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 32
SELECT p.id, o.id FROM orders o JOIN people p ON o.id = fifth(p.id) WHERE p.id <= 8
  plan ExpensiveProject > CandidateScan
  calls 8
  rows 7
SELECT p.id, o.id FROM people p LEFT JOIN orders o ON o.id <= 3 AND third(p.id * 10 + o.id) WHERE p.id <= 2
  plan ExpensiveProject > CandidateScan
  calls 6
  rows 2
# WHERE says nothing of the pairs on the null side.
SELECT p.id FROM people p LEFT JOIN orders o ON o.id = p.id AND third(o.id) WHERE o.id IS NULL
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 28
SELECT p.id, o.id, b.id FROM people p JOIN orders o ON o.id = p.id AND is_even(o.id) LEFT JOIN people b ON b.id = p.id AND third(b.id)
  plan ExpensiveProject > CandidateScan
  calls 60
  rows 20
SELECT p.id, b.id FROM people p LEFT JOIN (orders o JOIN people b ON b.id = o.id AND third(o.id)) ON o.id = p.id
  plan ExpensiveProject > CandidateScan
  calls 40
  rows 40
SELECT p.id, tag_of(o.id) AS tag FROM people p JOIN orders o ON o.id = p.id AND fifth(p.id) = 0 WHERE is_even(o.id)
  plan ExpensiveProject > CandidateScan
  calls 52
  rows 4
