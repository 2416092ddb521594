CREATE TABLE stations (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE,
    docks INTEGER NOT NULL CHECK (docks > 0)
);
