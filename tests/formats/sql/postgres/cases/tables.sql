-- Tables, keys and indexes
CREATE TABLE teams (id integer PRIMARY KEY, name varchar(40) NOT NULL UNIQUE, size int DEFAULT 1 CHECK (size > 0))
CREATE TABLE players (id integer PRIMARY KEY, team_id integer REFERENCES teams ON DELETE CASCADE, name text)
CREATE INDEX players_by_name ON players (lower(name), id) WHERE team_id IS NOT NULL
CREATE VIEW roster AS SELECT id, name FROM players
! CREATE TABLE teams (id int)
! ALTER TABLE players DROP COLUMN missing
ALTER TABLE teams RENAME TO clubs
