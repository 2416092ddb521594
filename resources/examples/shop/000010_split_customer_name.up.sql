ALTER TABLE customers ADD COLUMN given_name text, ADD COLUMN family_name text;

UPDATE customers
SET given_name = split_part(full_name, ' ', 1),
    family_name = nullif(split_part(full_name, ' ', 2), '');

ALTER TABLE customers ALTER COLUMN given_name SET NOT NULL;
ALTER TABLE customers DROP COLUMN full_name, DROP COLUMN fax;
