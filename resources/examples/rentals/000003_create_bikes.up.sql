CREATE TABLE bikes (
    id INTEGER PRIMARY KEY,
    frame_number TEXT NOT NULL UNIQUE,
    kind TEXT NOT NULL CHECK (kind IN ('city', 'cargo', 'electric')),
    station_id INTEGER REFERENCES stations (id) ON DELETE SET NULL
);

CREATE INDEX bikes_by_station ON bikes (station_id);
