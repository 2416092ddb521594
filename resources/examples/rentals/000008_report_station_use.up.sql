CREATE VIEW station_use AS
SELECT stations.name, count(rides.id) AS rides, total(rides.fare_cents) / 100 AS fares
FROM stations
LEFT JOIN rides ON rides.from_station_id = stations.id
GROUP BY stations.id;
