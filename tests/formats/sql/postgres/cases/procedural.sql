-- Guards that read information_schema
CREATE TABLE t (id int PRIMARY KEY, name varchar(20), n numeric(8,2) DEFAULT 1); CREATE TABLE c (t_id int REFERENCES t ON DELETE CASCADE)
DO $$ BEGIN IF NOT EXISTS (SELECT 1 FROM information_schema.columns WHERE table_name = 't' AND column_name = 'a') THEN ALTER TABLE t ADD a int; END IF; END $$
DO $$ BEGIN IF NOT EXISTS (SELECT 1 FROM information_schema.columns WHERE table_name = 't' AND column_name = 'a') THEN ALTER TABLE t ADD a int; END IF; END $$
DO $$ BEGIN IF EXISTS (SELECT FROM information_schema.tables WHERE table_schema = current_schema() AND table_name = 'old') THEN DROP TABLE old; ELSIF (SELECT count(*) FROM information_schema.columns c WHERE c.table_name = 't') = 4 THEN CREATE TABLE four (); ELSE CREATE TABLE other (); END IF; END $$
DO $$ DECLARE kind text; BEGIN SELECT data_type INTO kind FROM information_schema.columns WHERE table_name = 't' AND column_name = 'name' AND character_maximum_length < 50; IF kind = 'character varying' THEN ALTER TABLE t ALTER name TYPE text; END IF; END $$
DO $$ BEGIN IF EXISTS (SELECT * FROM information_schema.columns WHERE table_name = 't' AND column_name = 'n' AND column_default IS NOT NULL AND numeric_precision = 8 AND table_catalog = current_database()) THEN ALTER TABLE t ALTER n DROP DEFAULT; END IF; END $$
DO $$ DECLARE k text; BEGIN
    SELECT tc.constraint_name INTO k FROM information_schema.table_constraints tc JOIN information_schema.key_column_usage u USING (constraint_name, table_schema)
    WHERE tc.table_name = 'c' AND tc.constraint_type = 'FOREIGN KEY' AND u.column_name = 't_id' LIMIT 1;
    IF k IS NOT NULL THEN EXECUTE 'ALTER TABLE c DROP CONSTRAINT ' || quote_ident(k); END IF; END $$
DO $$ BEGIN IF NOT EXISTS (SELECT 1 FROM information_schema.constraint_column_usage WHERE table_name = 't' AND constraint_name = 'once') THEN ALTER TABLE t ADD CONSTRAINT once UNIQUE (a); END IF; END $$
DO $$ BEGIN IF NOT EXISTS (SELECT 1 FROM information_schema.referential_constraints WHERE constraint_name = 'k' AND delete_rule = 'CASCADE') THEN ALTER TABLE c ADD CONSTRAINT k FOREIGN KEY (t_id) REFERENCES t; END IF; END $$
DO $$ BEGIN IF NOT EXISTS (SELECT 1 FROM information_schema.sequences WHERE sequence_name = 's') THEN CREATE SEQUENCE s; END IF; END $$

-- Guards that read pg_catalog
CREATE TABLE t (id serial PRIMARY KEY, a int UNIQUE, b int); CREATE SCHEMA app
DO $$ BEGIN IF NOT EXISTS (SELECT 1 FROM pg_type WHERE typname = 'mood') THEN CREATE TYPE mood AS ENUM ('a'); END IF; IF NOT EXISTS (SELECT 1 FROM pg_type WHERE typname = 'mood') THEN CREATE TYPE mood AS ENUM ('b'); END IF; END $$
DO $$ BEGIN IF NOT EXISTS (SELECT 1 FROM pg_enum e JOIN pg_type t ON t.oid = e.enumtypid WHERE t.typname = 'mood' AND e.enumlabel = 'b') THEN ALTER TYPE mood ADD VALUE 'b'; END IF; END $$
DO $$ BEGIN IF NOT EXISTS (SELECT 1 FROM pg_constraint WHERE conname = 'positive' AND conrelid = 't'::regclass) THEN ALTER TABLE t ADD CONSTRAINT positive CHECK (a > 0); END IF; END $$
DO $$ BEGIN IF NOT EXISTS (SELECT 1 FROM pg_class c LEFT JOIN pg_namespace n ON n.oid = c.relnamespace WHERE c.relname = 'i' AND n.nspname = 'public') THEN CREATE INDEX i ON t (b); END IF; END $$
DO $$ BEGIN IF to_regclass('app.t') IS NULL AND to_regtype('mood') IS NOT NULL THEN CREATE TABLE app.t (); END IF; END $$
DO $$ BEGIN PERFORM 1 FROM pg_attribute WHERE attrelid = 'public.t'::regclass AND attname = 'b' AND NOT attisdropped AND atttypid = 'integer'::regtype; IF FOUND THEN ALTER TABLE t RENAME b TO c; END IF; END $$
DO $$ BEGIN IF EXISTS (SELECT 1 FROM pg_class WHERE relname = 't_id_seq' AND relkind = 'S') THEN ALTER SEQUENCE t_id_seq AS bigint; ALTER SEQUENCE t_id_seq RENAME TO numbers; END IF; END $$
DO $$ BEGIN IF NOT EXISTS (SELECT 1 FROM pg_policies WHERE tablename = 't' AND policyname = 'p') THEN CREATE POLICY p ON t USING (true); END IF; END $$
DO $$ BEGIN IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname = 'tester') THEN CREATE ROLE tester; END IF; END $$
DO $$ BEGIN IF (SELECT attnotnull FROM pg_attribute WHERE attrelid = 't'::regclass AND attname = 'a') IS NOT TRUE THEN ALTER TABLE t ALTER a SET NOT NULL; END IF; END $$
DO $$ BEGIN IF EXISTS (SELECT 1 FROM pg_tables WHERE tablename = 'pg_class') OR EXISTS (SELECT 1 FROM pg_proc WHERE proname = 'now') THEN NULL; ELSE RAISE EXCEPTION 'no catalog'; END IF; END $$
DO $$ BEGIN IF NOT EXISTS (SELECT 1 FROM pg_proc WHERE proname = 'jsonb_set') THEN RAISE EXCEPTION 'too old'; END IF; END $$
CREATE EXTENSION citext; CREATE EXTENSION pgcrypto
DO $$ BEGIN IF to_regtype('citext') IS NULL OR NOT EXISTS (SELECT 1 FROM pg_type WHERE typname = 'citext') OR NOT EXISTS (SELECT 1 FROM pg_proc WHERE proname = 'digest') THEN RAISE EXCEPTION 'no extension'; END IF; END $$

-- Exception handlers
CREATE TABLE t (a int PRIMARY KEY); CREATE TYPE mood AS ENUM ('a')
DO $$ BEGIN CREATE TYPE mood AS ENUM ('b'); EXCEPTION WHEN duplicate_object THEN NULL; END $$
DO $$ BEGIN ALTER TABLE t ADD b int; ALTER TABLE t ADD a int; EXCEPTION WHEN duplicate_column THEN ALTER TABLE t ADD c int; END $$
DO $$ BEGIN BEGIN ALTER TABLE t RENAME z TO y; EXCEPTION WHEN undefined_column OR undefined_table THEN RAISE NOTICE 'done before: %', SQLERRM; END; ALTER TABLE t ADD d int; END $$
DO $$ BEGIN ALTER TABLE t ADD CONSTRAINT k FOREIGN KEY (c) REFERENCES t; EXCEPTION WHEN duplicate_object THEN NULL; END $$
DO $$ BEGIN ALTER TABLE t ADD CONSTRAINT k FOREIGN KEY (c) REFERENCES t; EXCEPTION WHEN SQLSTATE '42710' THEN NULL; END $$
DO $$ BEGIN ALTER TABLE t ADD CONSTRAINT t_pkey UNIQUE (c); EXCEPTION WHEN duplicate_table THEN NULL; END $$
DO $$ BEGIN ALTER TABLE t ADD PRIMARY KEY (c); EXCEPTION WHEN invalid_table_definition THEN NULL; END $$
DO $$ BEGIN DROP TABLE missing; EXCEPTION WHEN OTHERS THEN NULL; END $$
DO $$ BEGIN ALTER TABLE missing.t ADD a int; EXCEPTION WHEN invalid_schema_name THEN NULL; END $$
DO $$ BEGIN PERFORM 'missing'::regclass; EXCEPTION WHEN undefined_table THEN CREATE TABLE made (); END $$
DO $$ BEGIN ALTER TYPE mood RENAME VALUE 'z' TO 'y'; EXCEPTION WHEN invalid_parameter_value THEN NULL; END $$
DO $$ BEGIN RAISE EXCEPTION 'stop' USING ERRCODE = 'unique_violation'; EXCEPTION WHEN unique_violation THEN NULL; END $$
DO $$ BEGIN RAISE duplicate_object; EXCEPTION WHEN duplicate_object THEN CREATE TABLE handled (); END $$
DO $$ BEGIN ALTER TABLE t ADD e int; EXCEPTION WHEN OTHERS THEN RAISE; END $$
! DO $$ BEGIN ALTER TABLE t ADD CONSTRAINT t_pkey UNIQUE (c); EXCEPTION WHEN duplicate_object THEN NULL; END $$
! DO $$ BEGIN DROP TABLE missing; EXCEPTION WHEN OTHERS THEN RAISE; END $$
! DO $$ BEGIN IF to_regclass('missing') IS NULL THEN RAISE EXCEPTION 'run the earlier file first'; END IF; END $$
! DO $$ BEGIN ALTER TABLE t DROP missing; END $$
! DO $$ BEGIN ALTER TABLE t ADD z int END $$
! DO $$ BEGIN IF true THEN ALTER TABLE t ADD z int; END $$

-- Loops and dynamic SQL
CREATE TABLE a (id int, at timestamp); CREATE TABLE b (id int UNIQUE, at timestamp CHECK (at > '2000-01-01'))
DO $$ DECLARE name text; BEGIN FOREACH name IN ARRAY ARRAY['a', 'b'] LOOP EXECUTE format('ALTER TABLE %I ADD %I text DEFAULT %L', name, 'Note', 'it''s'); END LOOP; END $$
DO $$ DECLARE r record; BEGIN FOR r IN SELECT table_name, column_name FROM information_schema.columns WHERE table_schema = 'public' AND data_type = 'timestamp without time zone' LOOP
    EXECUTE format('ALTER TABLE %I ALTER %I TYPE timestamptz', r.table_name, r.column_name); END LOOP; END $$
DO $$ DECLARE r record; BEGIN FOR r IN SELECT conname, conrelid::regclass AS owner FROM pg_constraint WHERE conrelid = 'b'::regclass AND contype IN ('u', 'c') LOOP
    EXECUTE 'ALTER TABLE ' || r.owner || ' DROP CONSTRAINT ' || r.conname; END LOOP; END $$
DO $$ BEGIN FOR i IN 0..3 LOOP CONTINUE WHEN i = 1; EXIT WHEN i > 2; EXECUTE 'CREATE TABLE part_' || i || ' (id int)'; END LOOP; END $$
DO $$ DECLARE names text[] := '{a,b}'; name text; BEGIN FOREACH name IN ARRAY names LOOP EXECUTE 'CREATE INDEX ON ' || name || ' (id)'; END LOOP; END $$
DO $$ DECLARE name text; BEGIN FOR name IN SELECT unnest(ARRAY['a', 'b']) LOOP EXECUTE format('ALTER TABLE %s ADD x int', name); END LOOP; END $$
DO $$ DECLARE i int := 0; BEGIN WHILE i < 2 LOOP i := i + 1; EXECUTE format('ALTER TABLE a ADD c%s int', i); END LOOP; END $$
DO $$ DECLARE r record; BEGIN FOR r IN SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename LIKE 'part\_%' ORDER BY tablename DESC LOOP EXECUTE 'ALTER TABLE b ADD ' || r.tablename || ' int'; END LOOP; END $$
DO $$ DECLARE r record; BEGIN FOR r IN SELECT * FROM pg_tables WHERE tablename ~ '^part_[0-9]$' LOOP EXECUTE 'DROP TABLE ' || r.tablename; END LOOP; END $$
DO $$ DECLARE r record; n int := 0; BEGIN FOR r IN SELECT * FROM a LOOP UPDATE b SET id = r.id WHERE at = r.at; n := n + 1; END LOOP; RAISE NOTICE '%', n; END $$
DO $$ DECLARE kind text := 'x'; BEGIN CASE kind WHEN 'y' THEN DROP TABLE a; WHEN 'x', 'z' THEN ALTER TABLE a ADD y int; ELSE DROP TABLE b; END CASE; END $$
DO $$ DECLARE name text := 'a'; BEGIN DECLARE name text := 'b'; BEGIN EXECUTE 'ALTER TABLE ' || name || ' ADD inner_one int'; END; EXECUTE 'ALTER TABLE ' || name || ' ADD outer_one int'; END $$
DO $$ <<main>> BEGIN BEGIN EXIT main; END; DROP TABLE a; END $$
DO $$ BEGIN ALTER TABLE a ADD before_commit int; COMMIT; ALTER TABLE a ADD after_commit int; END $$
DO $$ DECLARE flag boolean := 'false'; n int := '2'; BEGIN IF flag OR n <> 2 THEN DROP TABLE a; END IF; END $$
DO $$ DECLARE r record; BEGIN FOR r IN SELECT 1 LOOP END LOOP; RETURN; DROP TABLE a; END $$

-- Functions that a migration defines and calls
CREATE TABLE t (id int)
CREATE FUNCTION add_column(tab regclass, col text, kind text DEFAULT 'int') RETURNS void LANGUAGE plpgsql AS $$ BEGIN
    IF EXISTS (SELECT 1 FROM pg_attribute WHERE attrelid = tab AND attname = col) THEN RETURN; END IF;
    EXECUTE format('ALTER TABLE %s ADD %I %s', tab, col, kind); END $$
SELECT add_column('t', 'a'); SELECT add_column('t', 'a'), add_column(col => 'b', kind => 'text', tab => 't')
CREATE PROCEDURE make(name text) LANGUAGE plpgsql AS $$ BEGIN EXECUTE format('CREATE TABLE %I (id int)', $1); PERFORM add_column(name::regclass, 'extra'); END $$; CALL make('u')
! CALL make('u')
CREATE FUNCTION plain() RETURNS void LANGUAGE sql AS 'CREATE INDEX ON t (id)'; SELECT * FROM plain(); DROP FUNCTION plain
CREATE FUNCTION has_column(tab text, col text) RETURNS boolean LANGUAGE sql AS $$ SELECT EXISTS (SELECT 1 FROM information_schema.columns WHERE table_name = tab AND column_name = col) $$
CREATE FUNCTION has_table(tab text) RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN RETURN to_regclass(tab) IS NOT NULL; END $$
DO $$ BEGIN IF has_table('t') AND NOT has_column('t', 'c') THEN ALTER TABLE t ADD c int; END IF; END $$
CREATE SCHEMA app; CREATE FUNCTION elsewhere() RETURNS void LANGUAGE plpgsql SET search_path = app AS 'BEGIN CREATE TABLE inside (); END'; SELECT elsewhere(); CREATE TABLE outside ()
DO $$ BEGIN PERFORM set_config('search_path', 'app, ' || current_setting('search_path'), true); CREATE TABLE second (); END $$
