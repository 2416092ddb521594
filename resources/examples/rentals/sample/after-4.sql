-- The rows of the sample database. This file's name says which migration they follow.

INSERT INTO stations (name, docks) VALUES
    ('Central Station', 40), ('Old Harbour', 24), ('Market Square', 30), ('University', 36),
    ('Botanic Garden', 16), ('North Bridge', 18), ('Hospital', 20), ('Ferry Terminal', 22);

WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 400)
INSERT INTO riders (id, email, joined_on)
SELECT n, iif(n % 9 = 0, 'Rider-', 'rider-') || n || '@example.org', date('2023-01-09', '+' || n || ' days')
FROM numbers;

-- Three riders left, and came back under the same address.
UPDATE riders SET closed_on = date(joined_on, '+95 days') WHERE id IN (17, 58, 126, 203, 311);
INSERT INTO riders (email, joined_on)
SELECT lower(email), date('2024-02-14', '+' || (id / 10) || ' days') FROM riders WHERE id IN (17, 126, 203);

WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 120)
INSERT INTO bikes (id, frame_number, kind, station_id)
SELECT n, printf('FR-%05d', 20400 + n * 7),
       CASE WHEN n % 12 = 0 THEN 'cargo' WHEN n % 4 = 0 THEN 'electric' ELSE 'city' END, 1 + n * 5 % 8
FROM numbers;

WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 5000)
INSERT INTO rides (rider_id, bike_id, from_station_id, to_station_id, started_at, minutes)
SELECT riders.id, 1 + n * 31 % 120, 1 + n * n % 11 % 8, 1 + n * 7 % 13 % 8,
       datetime('2024-04-01 06:00', '+' || (n / 55) || ' days', '+' || (n % 55 * 17) || ' minutes'), 4 + n * n % 47
FROM numbers
JOIN riders ON riders.id = 1 + n * 37 % 403
WHERE riders.closed_on IS NULL
ORDER BY n;
