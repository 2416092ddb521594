ALTER TABLE tickets ALTER COLUMN minutes_spent TYPE smallint;
