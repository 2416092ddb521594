DROP VIEW station_use;
