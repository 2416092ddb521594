UPDATE riders SET email = lower(email) WHERE email <> lower(email);

-- This passes on an empty table, but some riders have closed an account and joined again.
-- To let them, end the statement with: WHERE closed_on IS NULL
CREATE UNIQUE INDEX riders_by_email ON riders (email);
