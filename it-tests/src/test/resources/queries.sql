# Each query must give the same rows and metadata with Winnow's functions as with native ones.
# The positions of the function
SELECT * FROM people WHERE third(id)
SELECT id FROM people WHERE NOT third(id)
SELECT id FROM people WHERE NOT NOT (THIRD (id))
SELECT id FROM people WHERE third(id) = TRUE
SELECT id FROM people WHERE third(id) IS NULL
SELECT id FROM people WHERE third(boss) IS NOT NULL
[not TRINO] SELECT id FROM people WHERE third(id) IS NOT TRUE
SELECT id FROM people WHERE third(NULL) IS NULL
SELECT id FROM people WHERE third(3)
SELECT id FROM people WHERE NOT third(boss)
SELECT id FROM people WHERE fifth(id) = 1
SELECT id FROM people WHERE 2 < fifth(id)
SELECT id FROM people WHERE fifth(id) BETWEEN 1 AND 3 AND age BETWEEN 20 AND 60
SELECT id FROM people WHERE fifth(id) NOT IN (1, 2)
SELECT id FROM people WHERE fifth(id) NOT IN (1, boss)
SELECT id FROM people WHERE fifth(id) + fifth(age) > 4
SELECT id FROM people WHERE fifth(id) = fifth(boss)
SELECT id FROM people WHERE fifth(id) * 20 > age
SELECT id FROM people WHERE fifth(id) IN (SELECT boss FROM people WHERE boss > 2)
SELECT id FROM people WHERE fifth(id) > (SELECT MIN(boss) FROM people)
SELECT id FROM people WHERE share_of(id) > 0.7
SELECT id FROM people WHERE share_of(id) >= cutoff
SELECT id FROM people WHERE tag_of(id) = 'ab'
SELECT id FROM people WHERE tag_of(id) IN ('AB', 'it''s')
SELECT id FROM people WHERE tag_of(boss) NOT LIKE 'a%'
SELECT id FROM people WHERE tag_of(id) = name
SELECT id FROM people WHERE UPPER(tag_of(id)) = 'AB' AND age > 20
SELECT id FROM people WHERE COALESCE(third(id), vip)
SELECT id FROM people WHERE CASE WHEN age > 30 AND vip THEN third(id) ELSE is_even(age) END
SELECT id FROM people WHERE vip OR third(id)
SELECT id FROM people WHERE NOT (vip OR third(id))
SELECT id FROM people WHERE NOT (vip AND third(id)) AND age > 20
SELECT id FROM people WHERE third(id) AND is_even(age)
SELECT id FROM people WHERE third(id) OR is_even(boss) AND age > 40
SELECT id FROM people WHERE (third(id) OR age > 60) AND (is_even(boss) OR city = 'Oslo')
SELECT id FROM people WHERE age < 70 AND third(id) AND id > 5
SELECT id FROM people WHERE third(id) AND age < 70 AND id > 5
SELECT id FROM people WHERE(third(id))AND(age<70)
SELECT id FROM people WHERE third(LENGTH(name) + id * 2)
SELECT id FROM people WHERE third((SELECT MAX(o.id) FROM orders o WHERE o.person = people.id))
# The rest of the statement
SELECT city, COUNT(*) AS n, AVG(age) AS mean FROM people WHERE third(id) GROUP BY city
SELECT name, MAX(age) AS oldest FROM people WHERE is_even(boss) GROUP BY name HAVING COUNT(*) > 1 ORDER BY oldest
SELECT SUM(amount) AS total, AVG(person) AS mean FROM orders WHERE third(person)
SELECT COUNT(*) AS n FROM people WHERE fifth(id) > 9
SELECT DISTINCT city FROM people WHERE third(id) ORDER BY city
SELECT id, boss FROM people WHERE is_even(id) ORDER BY boss DESC, id
SELECT id, RANK() OVER (PARTITION BY city ORDER BY age) AS place FROM people WHERE third(id)
SELECT id, age AS years FROM people WHERE third(id) ORDER BY years DESC, 1 LIMIT 3
SELECT boss FROM people WHERE third(boss) ORDER BY age, id LIMIT 5
SELECT DISTINCT boss FROM people WHERE third(id) AND boss > 0 ORDER BY boss LIMIT 4
SELECT COUNT(*) AS n FROM people WHERE third(id) LIMIT 1
SELECT p.id, o.amount FROM people p JOIN orders o ON o.person = p.id WHERE third(p.id)
SELECT p.id, o.id FROM people p LEFT JOIN orders o ON o.person = p.id WHERE third(o.id) IS NULL
SELECT p.id, o.id FROM people p, orders o WHERE o.person = p.id AND third(p.id + o.id)
[not H2] SELECT id, amount FROM people JOIN orders USING (id) WHERE third(id)
SELECT a.id, b.id FROM people a JOIN people b ON a.boss = b.id WHERE third(a.id) AND is_even(b.id)
SELECT * FROM adults WHERE third(age)
WITH young AS (SELECT * FROM people WHERE age < 50) SELECT id FROM young WHERE third(id)
WITH a AS (SELECT id FROM people), b AS (SELECT id FROM a WHERE third(id)) SELECT x.id, y.id FROM b x, b y WHERE x.id + 3 = y.id
WITH a AS (SELECT id, age FROM people WHERE third(id)) SELECT id FROM a WHERE is_even(age)
WITH people_too(k) AS (SELECT id FROM people) SELECT k FROM people_too WHERE third(k)
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 4) SELECT i FROM n WHERE third(i)
SELECT * FROM (SELECT * FROM (SELECT id, age FROM people WHERE third(id)) a WHERE age > 20) b WHERE is_even(id)
SELECT id FROM orders WHERE person IN (SELECT id FROM people WHERE third(id))
SELECT id FROM orders WHERE person NOT IN (SELECT id FROM people WHERE third(id))
SELECT id FROM people p WHERE third(id) AND EXISTS (SELECT 1 FROM orders o WHERE o.person = p.id)
SELECT id, (SELECT COUNT(*) FROM orders WHERE third(id)) AS n FROM people
SELECT id FROM people WHERE third(id) UNION ALL SELECT id FROM orders WHERE is_even(person)
SELECT id FROM people EXCEPT SELECT id FROM people WHERE third(id)
SELECT id FROM people WHERE third(id) UNION SELECT id FROM people WHERE is_even(id) ORDER BY 1 LIMIT 5
SELECT n FROM (SELECT city, COUNT(*) AS n FROM people GROUP BY city) c WHERE is_even(n)
# Names, strings and comments
/* a tool's note */ SELECT /*+ EXACT */ id FROM people WHERE /* third(0) */ third(id) -- the end
SELECT id FROM people -- WHERE is_even(id)<newline>WHERE third(id -- why<newline>) -- and why not<newline>AND age > 20 -- so<newline>ORDER BY id
SELECT 'third(id) -- ?' AS a, id FROM people WHERE third(id) AND name <> ') OR ('
SELECT 'third(id)' AS no_call FROM people WHERE name <> '/*+ APPROX(x) */' /* third(id) */
[not MARIADB] SELECT "two words" FROM "Order" WHERE third("Order"."two words") AND "Group" > 2
[not MARIADB] SELECT "third(x)" AS no_call FROM "Order"
# Each engine's own syntax
[H2 POSTGRESQL DUCKDB] SELECT $$third(id)$$ AS no_call FROM people
[H2 POSTGRESQL DUCKDB] SELECT $$ ' third($$ AS a, id::varchar AS b FROM people WHERE third(id::bigint) /* a /* nested */ ' */
[H2 POSTGRESQL DUCKDB] SELECT DISTINCT ON (city) city, id FROM people WHERE third(id) ORDER BY city, id
[H2 POSTGRESQL DUCKDB] SELECT id FROM people WHERE name ILIKE 'ANN' AND third(id) IS DISTINCT FROM vip
[H2 POSTGRESQL DUCKDB TRINO] SELECT id FROM people WHERE third(id) ORDER BY id OFFSET 2 ROWS FETCH FIRST 3 ROWS ONLY
[H2 POSTGRESQL DUCKDB TRINO SQLITE] SELECT COUNT(*) FILTER (WHERE vip) AS n FROM people WHERE third(id)
[H2 POSTGRESQL MARIADB] SELECT {fn UCASE(name)} AS a FROM people WHERE third({fn ABS(id)}) AND {d '2020-01-01'} IS NOT NULL
[H2 POSTGRESQL MARIADB] SELECT id FROM people WHERE third(id) FOR UPDATE
[H2] SELECT TOP 3 id FROM people WHERE third(id) ORDER BY id DESC
[H2 DUCKDB] SELECT id FROM people WHERE third(id) QUALIFY ROW_NUMBER() OVER (PARTITION BY city ORDER BY id) = 1
[POSTGRESQL DUCKDB] SELECT E'\' third(' AS a, $x$ $$ $x$ AS b FROM people WHERE third(id)
[POSTGRESQL] SELECT date_trunc('month', TIMESTAMP '2020-01-01 00:00:00.000001' + id * INTERVAL '9 days') AS m FROM people WHERE third((jsonb_build_object('k', id) ->> 'k')::int) AND to_jsonb(name) ? 'Ann'
[POSTGRESQL] SELECT p.id, n FROM people p, LATERAL generate_series(1, p.boss) n WHERE third(n) AND fifth(p.id) = ANY (ARRAY[1, 2])
[POSTGRESQL] SELECT id FROM people TABLESAMPLE BERNOULLI (50) REPEATABLE (1) WHERE third(id)
[POSTGRESQL DUCKDB TRINO] SELECT city, COUNT(*) AS n FROM people WHERE third(id) GROUP BY ROLLUP (city)
[MARIADB] SELECT `two words`, "third(\"" AS a FROM `Order` WHERE third(`two words`) && `Group` > 2 # it's<newline>
[MARIADB] SELECT `third(x)` AS no_call, 'a\' third(id)' AS b FROM `Order`
[MARIADB] SELECT id FROM people WHERE third(id) XOR vip
[MARIADB] SELECT id FROM people WHERE age > 60 || third(id) AND vip
[MARIADB] SELECT id FROM people WHERE !third(id) AND id--1 > 5
[MARIADB SQLITE] SELECT id FROM people WHERE third(id) = 1 AND fifth(id) ORDER BY id LIMIT 2, 3
[MARIADB] SELECT city, GROUP_CONCAT(id ORDER BY id) AS ids FROM people WHERE third(id) <=> vip GROUP BY city WITH ROLLUP
[DUCKDB] FROM people SELECT * EXCLUDE (city) WHERE third([id, 2][1])
[DUCKDB] SELECT city, list(id ORDER BY id) AS ids FROM people WHERE third({'k': id}.k) GROUP BY ALL
[SQLITE] SELECT [two words], `Group` FROM [Order] WHERE third([two words]) AND rowid > 2
[SQLITE] SELECT id FROM people WHERE tag_of(id) = 'ab' COLLATE NOCASE AND name GLOB '?nn'
[TRINO] SELECT id, n FROM people CROSS JOIN UNNEST(ARRAY[1, 2, 3]) AS u (n) WHERE third(id + n) AND any_match(ARRAY[age], a -> a > 30)
[MARIADB] SELECT id FROM people WHERE third(id) /*!50000 AND age > 40 */ /*!999999 AND age > 70 */
[MARIADB] SELECT /*!40001 SQL_NO_CACHE */ id FROM people WHERE age > 40 /*M! AND name <> '*/' AND third(id)*/ /*!50000 ORDER BY id */
[MARIADB SQLITE] SELECT id FROM people WHERE third(id) -- not<return> AND age > 40<newline>
[MARIADB SQLITE] SELECT id FROM people WHERE `third`(id) -- not<return> OR age > 40<newline>AND id > 3
[H2 POSTGRESQL DUCKDB] SELECT id FROM people WHERE third(id) -- but<return> AND age > 40
[POSTGRESQL DUCKDB SQLITE TRINO] SELECT id FROM people WHERE "third"(id)
[POSTGRESQL DUCKDB] SELECT id FROM people WHERE name <> E'a' -- goes on<newline> '\' OR (' AND third(id)
