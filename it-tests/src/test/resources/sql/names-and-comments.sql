# Names, strings and comments that only look like calls, or stand among them.
/* a tool's note */ SELECT /*+ EXACT */ id FROM people WHERE /* third(0) */ third(id) -- the end
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
SELECT id FROM people -- WHERE is_even(id)<newline>WHERE third(id -- why<newline>) -- and why not<newline>AND age > 20 -- so<newline>ORDER BY id
  plan ApproximateFilter > CandidateScan
  calls 39
  rows 12
SELECT 'third(id) -- ?' AS a, id FROM people WHERE third(id) AND name <> ') OR ('
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
SELECT 'third(id)' AS no_call FROM people WHERE name <> '/*+ APPROX(x) */' /* third(id) */
  plan none
  calls 0
  rows 40
[not MARIADB] SELECT "two words" FROM "Order" WHERE third("Order"."two words") AND "Group" > 2
  plan ApproximateFilter > CandidateScan
  calls 14
  rows 5
[not MARIADB] SELECT "third(x)" AS no_call FROM "Order"
  plan none
  calls 0
  rows 20
