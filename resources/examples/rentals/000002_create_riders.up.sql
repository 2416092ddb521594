CREATE TABLE riders (
    id INTEGER PRIMARY KEY,
    email TEXT NOT NULL,
    joined_on TEXT NOT NULL,
    closed_on TEXT
);
