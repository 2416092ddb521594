ALTER TABLE products ALTER COLUMN price TYPE integer USING round(price * 100);
ALTER TABLE products RENAME COLUMN price TO price_cents;

ALTER TABLE orders
    DROP CONSTRAINT orders_total_not_negative,
    DROP COLUMN note,
    DROP COLUMN currency,
    ALTER COLUMN total TYPE integer USING round(total * 100);
