CREATE TABLE repairs (
    id INTEGER PRIMARY KEY,
    bike_id INTEGER NOT NULL REFERENCES bikes (id) ON DELETE CASCADE,
    fault TEXT NOT NULL,
    reported_on TEXT NOT NULL,
    mended_on TEXT
);

CREATE INDEX open_repairs ON repairs (bike_id) WHERE mended_on IS NULL;
