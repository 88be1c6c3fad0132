# A store of format 1. Never change this file: a new format gets a file of its own.
CREATE TABLE winnow_store_format (version INTEGER NOT NULL PRIMARY KEY)
INSERT INTO winnow_store_format VALUES (1)
CREATE TABLE winnow_answers (function_key VARCHAR(32) NOT NULL, argument_key VARCHAR(32) NOT NULL, function_name VARCHAR(128) NOT NULL, answer VARCHAR NOT NULL, answered_at BIGINT NOT NULL, PRIMARY KEY (function_key, argument_key))
INSERT INTO winnow_answers VALUES ('f1150af192f22ff75228a79eb1f39ca8', 'beac303257e75150a8544dadb311cca6', 'f', 'Tg==', 1797552000000)
INSERT INTO winnow_answers VALUES ('f1150af192f22ff75228a79eb1f39ca8', '2773e35762169908d796f9c582f4fb68', 'f', 'WQ==', 1797552000000)
