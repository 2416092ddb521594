ALTER TABLE rides DROP COLUMN fare_cents;
