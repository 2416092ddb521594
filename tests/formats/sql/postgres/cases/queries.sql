-- A view holds the columns that it uses
CREATE TABLE t (id int PRIMARY KEY, shown text, filtered int, sorted int, joined int, free int); CREATE TABLE u (joined int, free int, inner_only int)
CREATE VIEW v AS SELECT shown FROM t JOIN u USING (joined) WHERE filtered > 0 AND EXISTS (SELECT 1 FROM u x WHERE inner_only = t.id) ORDER BY sorted
! ALTER TABLE t DROP shown
! ALTER TABLE t DROP filtered
! ALTER TABLE t ALTER sorted TYPE bigint
! ALTER TABLE u DROP joined
! ALTER TABLE u DROP inner_only
ALTER TABLE t DROP free; ALTER TABLE u ALTER free TYPE text; ALTER TABLE t RENAME shown TO title; ALTER TABLE t ALTER title SET NOT NULL
CREATE VIEW star AS SELECT * FROM u; ALTER TABLE u ADD later int; CREATE VIEW whole AS SELECT u, count(*) OVER (), row_to_json(u.*) FROM u; ALTER TABLE u DROP later
! ALTER TABLE u DROP free
CREATE MATERIALIZED VIEW m AS SELECT shown FROM v; CREATE INDEX ON m (shown); REFRESH MATERIALIZED VIEW m
! REFRESH MATERIALIZED VIEW CONCURRENTLY m
! REFRESH MATERIALIZED VIEW v
! INSERT INTO m VALUES ('x')
! DROP VIEW v
! DROP VIEW m
! ALTER TABLE v ADD c int
CREATE VIEW grouped AS SELECT id, title FROM t GROUP BY id
! ALTER TABLE t DROP CONSTRAINT t_pkey
ALTER TABLE t DROP filtered CASCADE
DROP TABLE t, u CASCADE

-- Replacing a view
CREATE TABLE t (a int, b varchar(9), c int); CREATE VIEW v (x) AS SELECT a, b FROM t; CREATE VIEW w AS SELECT x FROM v
! CREATE OR REPLACE VIEW v AS SELECT a, b FROM t
! CREATE OR REPLACE VIEW v AS SELECT a AS x FROM t
! CREATE OR REPLACE VIEW v AS SELECT a::bigint AS x, b FROM t
! CREATE OR REPLACE VIEW t AS SELECT 1
! CREATE VIEW bad AS SELECT 1, 2
ALTER VIEW v ALTER x SET DEFAULT 1
CREATE OR REPLACE VIEW v AS SELECT c AS x, b, 1 AS more FROM t; ALTER TABLE t DROP a
ALTER VIEW v RENAME COLUMN x TO y; ALTER VIEW v RENAME TO renamed; ALTER VIEW renamed SET (security_barrier)
CREATE RECURSIVE VIEW counting (n) AS SELECT 1 UNION ALL SELECT n + 1 FROM counting WHERE n < 5
DROP VIEW renamed, w

-- Names and types of result columns
CREATE DOMAIN code AS text; CREATE TYPE mood AS ENUM ('a'); CREATE TABLE t (i int, s smallint, b bigint, n numeric(8,2), r real, v varchar(9), c char(2), x text, d date, ts timestamp(3), j jsonb, a int[], k code, m mood, w tsvector)
CREATE VIEW sums AS SELECT sum(i) a, sum(b) b, sum(n) c, sum(r) d, avg(i) e, avg(r) f, min(v) g, max(n) h, max(ts) i, count(*), array_agg(v), array_agg(m) j, string_agg(x, ','), jsonb_agg(j), bool_or(i > 0), array_agg(k) k, max(c) l FROM t
CREATE VIEW arithmetic AS SELECT i + s a, s * s b, i / n c, r + i d, r * r e, -n f, b % 2 g, d + 1 h, 2147483648 i, 1e3 j, -2147483648 k, abs(n) l, i ^ 2 m FROM t
CREATE VIEW texts AS SELECT v || c a, x || i b, j || j c, j || x d, a || i e, lower(v), length(c), j ->> 'k' f, j -> 'k' g, trim(x), substring(x FROM 1), 'a' || 'b' h, x::varchar(3), v COLLATE "C", NULL n, w || w o FROM t
CREATE VIEW choices AS SELECT coalesce(v, v) a, coalesce(v, 'x') b, coalesce(i, b) c, coalesce(k, k) d, coalesce(k, 'x') e, CASE WHEN true THEN n END f, CASE WHEN true THEN n ELSE n END g, nullif(v, ''), greatest(i, r), coalesce(v, x) h, coalesce(m, 'a') i, ARRAY[v] j, ARRAY[1, 2.5] k, (SELECT v) l, EXISTS (SELECT 1), current_date, current_user, a[1] m, CASE WHEN true THEN 1 END FROM t
CREATE VIEW unions AS SELECT v, n, i, NULL AS z, k FROM t UNION SELECT v, 1, b, 1, k FROM t
CREATE VIEW sources AS SELECT * FROM generate_series(1, 3) g, unnest(ARRAY['a']) WITH ORDINALITY u (e), jsonb_each('{}'), (VALUES (1, 'x')) l (p), LATERAL (SELECT g + 1 AS next) n
CREATE VIEW joins AS SELECT * FROM (SELECT i, v FROM t) p FULL JOIN (SELECT x, i FROM t) q USING (i) NATURAL JOIN (SELECT v, d FROM t) r

-- Tables that are made from common queries
CREATE TABLE t (id int, name varchar(9), at timestamptz, n numeric(8,2), j jsonb, tags text[])
CREATE TABLE a AS SELECT id, coalesce(name, '') AS name, date_trunc('day', at) AS day, round(n, 1), row_number() OVER (), extract(year FROM at), at + interval '1 day' AS next, at - at AS gap, nullif(id, 0), unnest(tags), tags[1] AS first, jsonb_array_elements(j), lag(id) OVER (), current_user, generate_series(1, 2) FROM t
CREATE TABLE b AS WITH RECURSIVE r (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 3) SELECT * FROM r
CREATE TABLE c AS SELECT coalesce(name, 'x'::text) AS name, ARRAY(SELECT id FROM t) AS ids FROM t

-- Names in statements that change rows
CREATE TABLE t (id int PRIMARY KEY, a text, b int, UNIQUE (a, b)); CREATE TABLE u (id int, t_id int, c text); CREATE VIEW v AS SELECT id, a FROM t
INSERT INTO t VALUES (1); INSERT INTO t AS x (id, a) VALUES (2, DEFAULT) ON CONFLICT (id) DO UPDATE SET a = excluded.a || x.a WHERE x.b > 0 RETURNING *
INSERT INTO t (id, b) SELECT id, '5' FROM u ON CONFLICT (b, a) DO NOTHING; INSERT INTO u DEFAULT VALUES; INSERT INTO v VALUES (3, 'x')
UPDATE t SET (a, b) = (SELECT c, id FROM u WHERE t_id = t.id); UPDATE t x SET a = c, b = DEFAULT FROM u WHERE u.t_id = x.id RETURNING c
DELETE FROM t USING u WHERE t.id = t_id AND t.ctid <> '(0,1)'
WITH gone AS (DELETE FROM u WHERE false RETURNING id) INSERT INTO t (id) SELECT id FROM gone
MERGE INTO t USING u ON t.id = u.t_id WHEN MATCHED THEN UPDATE SET a = c WHEN NOT MATCHED AND id > 0 THEN INSERT (id) VALUES (id)
SELECT a AS z, count(*) FROM public.t GROUP BY z, public.t.b ORDER BY z, 2; SELECT relname FROM pg_class, t WHERE a = relname; SELECT table_name FROM information_schema.tables
! INSERT INTO missing VALUES (1)
! INSERT INTO t (missing) VALUES (1)
! INSERT INTO t (id, id) VALUES (7, 8)
! INSERT INTO t (id, a) VALUES (1)
! INSERT INTO t VALUES (1, 'a', 2, 3)
! INSERT INTO t (id) VALUES ("text")
! INSERT INTO t (id) VALUES (9) ON CONFLICT (a) DO NOTHING
! INSERT INTO t (id) VALUES (9) ON CONFLICT ON CONSTRAINT missing DO NOTHING
! UPDATE t SET missing = 1
! UPDATE t SET b = 1, b = 2
! UPDATE t SET b = a
! UPDATE t x SET a = t.a
! UPDATE t SET a = c FROM u WHERE id = 1
! DELETE FROM t WHERE missing
! SELECT 1 FROM t JOIN u USING (a)
! SELECT 1 FROM t, t
! SELECT id FROM t UNION SELECT id, c FROM u
! SELECT 1 FROM t, (SELECT t.a) x
! DELETE FROM t WHERE a = 1
! SELECT 1 FROM t JOIN u ON t.id = u.c
