ALTER TABLE rides ADD COLUMN fare_cents INTEGER NOT NULL DEFAULT 0;

-- The first half hour is free.
UPDATE rides SET fare_cents = (minutes - 30) * 15 WHERE minutes > 30;
