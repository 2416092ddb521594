ALTER TABLE orders DROP COLUMN ship_to;
DROP TABLE addresses;
