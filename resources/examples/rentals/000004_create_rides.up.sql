CREATE TABLE rides (
    id INTEGER PRIMARY KEY,
    rider_id INTEGER NOT NULL REFERENCES riders (id),
    bike_id INTEGER NOT NULL REFERENCES bikes (id),
    from_station_id INTEGER NOT NULL REFERENCES stations (id),
    to_station_id INTEGER REFERENCES stations (id),
    started_at TEXT NOT NULL,
    minutes INTEGER
);

CREATE INDEX rides_by_rider ON rides (rider_id, started_at);
