CREATE TABLE customers (
    id         bigserial PRIMARY KEY,
    email      varchar(120) NOT NULL UNIQUE,
    full_name  text NOT NULL,
    fax        text,
    created_at timestamptz NOT NULL DEFAULT now()
);
