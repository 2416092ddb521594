-- Totals were whole cents. From here on they are amounts, in the order's own currency.
ALTER TABLE orders
    ALTER COLUMN total TYPE numeric(12, 2) USING total / 100.0,
    ADD COLUMN currency char(3) NOT NULL DEFAULT 'EUR',
    ADD COLUMN note text;

ALTER TABLE orders ADD CONSTRAINT orders_total_not_negative CHECK (total >= 0);

ALTER TABLE products RENAME COLUMN price_cents TO price;
ALTER TABLE products ALTER COLUMN price TYPE numeric(10, 2) USING price / 100.0;
