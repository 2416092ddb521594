CREATE TABLE categories (
    id        serial PRIMARY KEY,
    parent_id integer REFERENCES categories (id),
    name      text NOT NULL
);

CREATE TABLE products (
    id          bigserial PRIMARY KEY,
    category_id integer NOT NULL REFERENCES categories (id),
    sku         varchar(24) NOT NULL UNIQUE,
    title       text NOT NULL,
    price_cents integer NOT NULL CHECK (price_cents >= 0)
);

INSERT INTO categories (name) VALUES ('Tea'), ('Coffee'), ('Tableware');
