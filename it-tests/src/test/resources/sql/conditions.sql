# Where a function may stand in a WHERE condition.
SELECT * FROM people WHERE third(id)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
SELECT id FROM people WHERE NOT third(id)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 24
SELECT id FROM people WHERE NOT NOT (THIRD (id))
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
SELECT id FROM people WHERE third(id) = TRUE
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
SELECT id FROM people WHERE third(id) IS NULL
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 4
SELECT id FROM people WHERE third(boss) IS NOT NULL
  plan ApproximateFilter > CandidateScan
  calls 11
  rows 33
[not TRINO] SELECT id FROM people WHERE third(id) IS NOT TRUE
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 28
SELECT id FROM people WHERE third(NULL) IS NULL
  plan ApproximateFilter > CandidateScan
  calls 1
  rows 40
SELECT id FROM people WHERE third(3)
  plan ApproximateFilter > CandidateScan
  calls 1
  rows 40
SELECT id FROM people WHERE NOT third(boss)
  plan ApproximateFilter > CandidateScan
  calls 11
  rows 22
SELECT id FROM people WHERE fifth(id) = 1
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 8
SELECT id FROM people WHERE 2 < fifth(id)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 16
SELECT id FROM people WHERE fifth(id) BETWEEN 1 AND 3 AND age BETWEEN 20 AND 60
  plan ApproximateFilter > CandidateScan
  calls 30
  rows 18
SELECT id FROM people WHERE fifth(id) NOT IN (1, 2)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 24
SELECT id FROM people WHERE fifth(id) NOT IN (1, boss)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 27
SELECT id FROM people WHERE fifth(id) + fifth(age) > 4
  plan ApproximateFilter > CandidateScan
  calls 65
  rows 16
SELECT id FROM people WHERE fifth(id) = fifth(boss)
  plan ApproximateFilter > CandidateScan
  calls 41
  rows 10
SELECT id FROM people WHERE fifth(id) * 20 > age
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 17
SELECT id FROM people WHERE fifth(id) IN (SELECT boss FROM people WHERE boss > 2)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 16
SELECT id FROM people WHERE fifth(id) > (SELECT MIN(boss) FROM people)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 24
SELECT id FROM people WHERE share_of(id) > 0.7
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 10
SELECT id FROM people WHERE share_of(id) >= cutoff
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 21
SELECT id FROM people WHERE tag_of(id) = 'ab'
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 13
  [MARIADB] rows 27
SELECT id FROM people WHERE tag_of(id) IN ('AB', 'it''s')
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 27
  [MARIADB] rows 40
SELECT id FROM people WHERE tag_of(boss) NOT LIKE 'a%'
  plan ApproximateFilter > CandidateScan
  calls 11
  rows 26
  [MARIADB] rows 11
  [SQLITE] rows 11
SELECT id FROM people WHERE tag_of(id) = name
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 4
SELECT id FROM people WHERE UPPER(tag_of(id)) = 'AB' AND age > 20
  plan ApproximateFilter > CandidateScan
  calls 39
  rows 27
SELECT id FROM people WHERE COALESCE(third(id), vip)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
SELECT id FROM people WHERE CASE WHEN age > 30 AND vip THEN third(id) ELSE is_even(age) END
  plan ExpensiveProject > CandidateScan(later CASE WHEN age > 30 AND vip THEN third(id) ELSE is_even(age) ...) | ExpensiveProject > CandidateScan(later CASE WHEN age > 30 AND vip THEN third(id) ELSE is_even(age) ...)
  calls 40
  rows 13
SELECT id FROM people WHERE vip OR third(id)
  plan ApproximateFilter > CandidateScan
  calls 31
  rows 19
SELECT id FROM people WHERE NOT (vip OR third(id))
  plan ApproximateFilter > CandidateScan
  calls 27
  rows 17
SELECT id FROM people WHERE NOT (vip AND third(id)) AND age > 20
  plan ApproximateFilter > CandidateScan
  calls 13
  rows 33
SELECT id FROM people WHERE third(id) AND is_even(age)
  plan ApproximateFilter > CandidateScan
  calls 52
  rows 6
SELECT id FROM people WHERE third(id) OR is_even(boss) AND age > 40
  plan ApproximateFilter > CandidateScan
  calls 51
  rows 17
SELECT id FROM people WHERE (third(id) OR age > 60) AND (is_even(boss) OR city = 'Oslo')
  plan ApproximateFilter > CandidateScan
  calls 41
  rows 11
SELECT id FROM people WHERE age < 70 AND third(id) AND id > 5
  plan ApproximateFilter > CandidateScan
  calls 30
  rows 11
SELECT id FROM people WHERE third(id) AND age < 70 AND id > 5
  plan ApproximateFilter > CandidateScan
  calls 30
  rows 11
SELECT id FROM people WHERE(third(id))AND(age<70)
  plan ApproximateFilter > CandidateScan
  calls 35
  rows 12
SELECT id FROM people WHERE third(LENGTH(name) + id * 2)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 11
SELECT id FROM people WHERE third((SELECT MAX(o.id) FROM orders o WHERE o.person = people.id))
  plan ApproximateFilter > CandidateScan
  calls 12
  rows 1
