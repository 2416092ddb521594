-- Hasura rewrites the permissions that name the column. Clients that ask for "title" will break.
ALTER TABLE tickets RENAME COLUMN title TO subject;
