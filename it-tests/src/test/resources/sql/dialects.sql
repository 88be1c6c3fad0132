# Each engine's own syntax.
[H2 POSTGRESQL DUCKDB] SELECT $$third(id)$$ AS no_call FROM people
  plan none
  calls 0
  rows 40
[H2 POSTGRESQL DUCKDB] SELECT $$ ' third($$ AS a, id::varchar AS b FROM people WHERE third(id::bigint) /* a /* nested */ ' */
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
[H2 POSTGRESQL DUCKDB] SELECT DISTINCT ON (city) city, id FROM people WHERE third(id) ORDER BY city, id
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 4
[H2 POSTGRESQL DUCKDB] SELECT id FROM people WHERE name ILIKE 'ANN' AND third(id) IS DISTINCT FROM vip
  plan ApproximateFilter > CandidateScan
  calls 20
  rows 13
[H2 POSTGRESQL DUCKDB TRINO] SELECT id FROM people WHERE third(id) ORDER BY id OFFSET 2 ROWS FETCH FIRST 3 ROWS ONLY
  plan ApproximateFilter > CandidateScan(first 5 rows)
  calls 15
  rows 3
[H2 POSTGRESQL DUCKDB TRINO SQLITE] SELECT COUNT(*) FILTER (WHERE vip) AS n FROM people WHERE third(id)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 1
[H2 POSTGRESQL MARIADB] SELECT {fn UCASE(name)} AS a FROM people WHERE third({fn ABS(id)}) AND {d '2020-01-01'} IS NOT NULL
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
[H2 POSTGRESQL MARIADB] SELECT id FROM people WHERE third(id) FOR UPDATE
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
[H2] SELECT TOP 3 id FROM people WHERE third(id) ORDER BY id DESC
  plan ApproximateFilter > CandidateScan(first 3 rows)
  calls 8
  rows 3
[H2 DUCKDB] SELECT id FROM people WHERE third(id) QUALIFY ROW_NUMBER() OVER (PARTITION BY city ORDER BY id) = 1
  plan Filter(ROW_NUMBER() OVER (PARTITION BY city ORDER BY id) = 1) > Barrier(window) > ApproximateFilter > CandidateScan
  calls 40
  rows 4
[POSTGRESQL DUCKDB] SELECT E'\' third(' AS a, $x$ $$ $x$ AS b FROM people WHERE third(id)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
[POSTGRESQL] SELECT date_trunc('month', TIMESTAMP '2020-01-01 00:00:00.000001' + id * INTERVAL '9 days') AS m FROM people WHERE third((jsonb_build_object('k', id) ->> 'k')::int) AND to_jsonb(name) ? 'Ann'
  plan ApproximateFilter > CandidateScan
  calls 10
  rows 3
[POSTGRESQL] SELECT p.id, n FROM people p, LATERAL generate_series(1, p.boss) n WHERE third(n) AND fifth(p.id) = ANY (ARRAY[1, 2])
  plan ApproximateFilter > CandidateScan
  calls 39
  rows 20
[POSTGRESQL] SELECT id FROM people TABLESAMPLE BERNOULLI (50) REPEATABLE (1) WHERE third(id)
  plan ApproximateFilter > CandidateScan
  calls 26
  rows 7
[POSTGRESQL DUCKDB TRINO] SELECT city, COUNT(*) AS n FROM people WHERE third(id) GROUP BY ROLLUP (city)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 5
[MARIADB] SELECT `two words`, "third(\"" AS a FROM `Order` WHERE third(`two words`) && `Group` > 2 # it's<newline>
  plan ApproximateFilter > CandidateScan
  calls 14
  rows 5
[MARIADB] SELECT `third(x)` AS no_call, 'a\' third(id)' AS b FROM `Order`
  plan none
  calls 0
  rows 20
[MARIADB] SELECT id FROM people WHERE third(id) XOR vip
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 14
[MARIADB] SELECT id FROM people WHERE age > 60 || third(id) AND vip
  plan ApproximateFilter > CandidateScan
  calls 5
  rows 11
[MARIADB] SELECT id FROM people WHERE !third(id) AND id--1 > 5
  plan ApproximateFilter > CandidateScan
  calls 36
  rows 21
[MARIADB SQLITE] SELECT id FROM people WHERE third(id) = 1 AND fifth(id) ORDER BY id LIMIT 2, 3
  plan ApproximateFilter > CandidateScan(first 5 rows)
  calls 24
  rows 3
[MARIADB] SELECT city, GROUP_CONCAT(id ORDER BY id) AS ids FROM people WHERE third(id) <=> vip GROUP BY city WITH ROLLUP
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 5
[DUCKDB] FROM people SELECT * EXCLUDE (city) WHERE third([id, 2][1])
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
[DUCKDB] SELECT city, list(id ORDER BY id) AS ids FROM people WHERE third({'k': id}.k) GROUP BY ALL
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 4
[SQLITE] SELECT [two words], `Group` FROM [Order] WHERE third([two words]) AND rowid > 2
  plan ApproximateFilter > CandidateScan
  calls 18
  rows 6
[SQLITE] SELECT id FROM people WHERE tag_of(id) = 'ab' COLLATE NOCASE AND name GLOB '?nn'
  plan ApproximateFilter > CandidateScan
  calls 20
  rows 14
[TRINO] SELECT id, n FROM people CROSS JOIN UNNEST(ARRAY[1, 2, 3]) AS u (n) WHERE third(id + n) AND any_match(ARRAY[age], a -> a > 30)
  plan ExpensiveProject
  calls 41
  rows 30
[MARIADB] SELECT id FROM people WHERE third(id) /*!50000 AND age > 40 */ /*!999999 AND age > 70 */
  plan ApproximateFilter > CandidateScan
  calls 25
  rows 8
[MARIADB] SELECT /*!40001 SQL_NO_CACHE */ id FROM people WHERE age > 40 /*M! AND name <> '*/' AND third(id)*/ /*!50000 ORDER BY id */
  plan ApproximateFilter > CandidateScan
  calls 25
  rows 8
[MARIADB SQLITE] SELECT id FROM people WHERE third(id) -- not<return> AND age > 40<newline>
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
[MARIADB SQLITE] SELECT id FROM people WHERE `third`(id) -- not<return> OR age > 40<newline>AND id > 3
  plan ApproximateFilter > CandidateScan
  calls 37
  rows 11
[H2 POSTGRESQL DUCKDB] SELECT id FROM people WHERE third(id) -- but<return> AND age > 40
  plan ApproximateFilter > CandidateScan
  calls 25
  rows 8
[POSTGRESQL DUCKDB SQLITE TRINO] SELECT id FROM people WHERE "third"(id)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
[POSTGRESQL DUCKDB] SELECT id FROM people WHERE name <> E'a' -- goes on<newline> '\' OR (' AND third(id)
  plan ApproximateFilter > CandidateScan
  calls 40
  rows 12
