ALTER TABLE customers ADD COLUMN full_name text, ADD COLUMN fax text;
UPDATE customers SET full_name = concat_ws(' ', given_name, family_name);
ALTER TABLE customers ALTER COLUMN full_name SET NOT NULL;
ALTER TABLE customers DROP COLUMN given_name, DROP COLUMN family_name;
