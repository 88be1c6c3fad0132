CREATE TABLE people (id INTEGER, name VARCHAR(30), city VARCHAR(30), age INTEGER, vip BOOLEAN, cutoff DECIMAL(4, 3), boss INTEGER)
INSERT INTO people SELECT id, CASE id % 4 WHEN 0 THEN 'Ann' WHEN 1 THEN 'ann' WHEN 2 THEN 'it''s' ELSE 'Zoë' END, CASE id % 5 WHEN 0 THEN NULL WHEN 1 THEN '東京' WHEN 2 THEN 'Oslo' ELSE 'Москва' END, 18 + id * 7 % 60, CASE WHEN id % 9 = 0 THEN NULL ELSE id % 4 = 0 END, (id % 7) * 0.125, NULLIF(id % 11, 0) FROM t WHERE id <= 40
CREATE TABLE orders (id INTEGER, person INTEGER, amount INTEGER)
INSERT INTO orders SELECT id, id * id % 45, 2000000000 - id * 13 FROM t WHERE id <= 120
CREATE VIEW adults AS SELECT id, name, age FROM people WHERE age >= 30
[not MARIADB] CREATE TABLE "Order" ("two words" INTEGER, "Group" INTEGER, "third(x)" INTEGER)
[not MARIADB] INSERT INTO "Order" SELECT id, grp, id FROM t WHERE id <= 20
[MARIADB] CREATE TABLE `Order` (`two words` INTEGER, `Group` INTEGER, `third(x)` INTEGER)
[MARIADB] INSERT INTO `Order` SELECT id, grp, id FROM t WHERE id <= 20
