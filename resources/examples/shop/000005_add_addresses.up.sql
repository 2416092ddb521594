CREATE TABLE addresses (
    id          bigserial PRIMARY KEY,
    customer_id bigint NOT NULL REFERENCES customers (id) ON DELETE CASCADE,
    street      text NOT NULL,
    postcode    varchar(12) NOT NULL,
    country     char(2) NOT NULL
);

ALTER TABLE orders ADD COLUMN ship_to bigint REFERENCES addresses (id) ON DELETE SET NULL;
