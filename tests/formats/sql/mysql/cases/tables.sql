-- Names and comments
CREATE TABLE `odd ``name` (`a b` int, 1st int, größe int, date date, `key` int) # a comment; with a semicolon
CREATE TABLE t (a int /* b int, */ /*!50100 , c int */ /*M!100100 , d int */); -- the end
CREATE TABLE T (a int)
CREATE TABLE shop.u (a int);;
ALTER TABLE shop.t ADD e int
! CREATE TABLE t (a int)
! CREATE TABLE order (a int)
! CREATE TABLE v (key int, a int,)
! CREATE TABLE v (a int b int)
! CREATE TABLE v (a int
! CREATE TABLE v (a int COMMENT 'open)
! CREATE TABLE v (a int) CREATE TABLE w (a int)
! CRAETE TABLE v (a int)
! CREATE TABLE a_name_that_is_longer_than_the_sixty_four_characters_that_are_allowed (a int)
! SELECT 1;; SELECT 2
! ALTER TABLE t ALTER COLUMN a TYPE bigint
! ALTER TABLE t CHANGE a bigint NOT NULL
! ALTER TABLE t ADD x int ADD y int

-- Copies
CREATE TABLE p (id int PRIMARY KEY)
CREATE TABLE t (id int AUTO_INCREMENT PRIMARY KEY, a varchar(5) NOT NULL DEFAULT 'x' COMMENT 'c', p int,
    FOREIGN KEY (p) REFERENCES p (id), CHECK (a <> ''))
CREATE TABLE twin LIKE t
CREATE TABLE IF NOT EXISTS twin (LIKE p)
CREATE TABLE everything AS SELECT * FROM t
CREATE TABLE mixed (extra date, a varchar(9), PRIMARY KEY (id)) SELECT id, a, p AS parent FROM t
CREATE TABLE counted (SELECT t.a, p.id, count(*) AS n FROM t LEFT JOIN p ON p.id = t.p GROUP BY 1, 2)
ALTER TABLE t ALTER id DROP DEFAULT; CREATE TABLE without_zero SELECT id FROM t
! CREATE TABLE u LIKE missing
! CREATE TABLE u SELECT missing FROM t
! CREATE TABLE u SELECT a, a FROM t
CREATE OR REPLACE TABLE twin (z int)

-- Renaming and dropping
CREATE TABLE a (x int); CREATE TABLE b (y int)
RENAME TABLE a TO swap, b TO a, swap TO b
! RENAME TABLE a TO b
! RENAME TABLE missing TO c
ALTER TABLE a RENAME AS c, ADD z int
! DROP TABLE a
DROP TABLE IF EXISTS a, b CASCADE

-- Temporary tables
CREATE TABLE t (a int)
CREATE TEMPORARY TABLE t (b int)
ALTER TABLE t ADD c int, ADD KEY (b)
! UPDATE t SET a = 1
! CREATE VIEW v AS SELECT b FROM t
DROP TABLE t
UPDATE t SET a = 1
! DROP TEMPORARY TABLE t

-- Partitions
! CREATE TABLE t (a int PRIMARY KEY, b int) PARTITION BY HASH (b) PARTITIONS 2
CREATE TABLE t (a int, d date, PRIMARY KEY (a, d)) /*!50100 PARTITION BY RANGE (year(d)) (PARTITION p0 VALUES LESS THAN (2000)) */
ALTER TABLE t ADD PARTITION (PARTITION p1 VALUES LESS THAN MAXVALUE)
ALTER TABLE t REMOVE PARTITIONING
! ALTER TABLE t DROP PARTITION p0

-- Views
CREATE TABLE t (a int, b int)
CREATE ALGORITHM=MERGE DEFINER=`root`@`localhost` SQL SECURITY INVOKER VIEW v AS SELECT a, b AS c FROM t WITH CHECK OPTION
! CREATE VIEW v AS SELECT 1
! CREATE OR REPLACE VIEW t AS SELECT 1
! CREATE VIEW w AS SELECT b FROM v
! CREATE VIEW w AS SELECT a, a FROM t
! CREATE VIEW w (x) AS SELECT a, b FROM t
! ALTER VIEW w AS SELECT 1
! ALTER TABLE v ADD d int
! DROP TABLE v
! DROP VIEW t
ALTER VIEW v (x) AS SELECT a FROM t UNION SELECT b FROM t ORDER BY a
RENAME TABLE v TO w
DROP TABLE t
DROP VIEW IF EXISTS v, w

-- Rows
CREATE TABLE t (id int PRIMARY KEY, a varchar(40), d datetime); CREATE TABLE u (id int, t_id int, n int)
INSERT IGNORE INTO t (id, a) VALUES (1, 'x'), (2, concat('a', "b")) ON DUPLICATE KEY UPDATE a = VALUES(a)
REPLACE t SET id = 3, d = now() - INTERVAL 1 DAY
INSERT INTO u SELECT id, id, timestampdiff(DAY, d, now()) FROM t WHERE a NOT LIKE 'x%' AND id BETWEEN 1 AND 2 + 1
UPDATE t JOIN u x ON x.t_id = t.id SET a = CASE WHEN n IS NULL THEN trim(LEADING 'x' FROM a) ELSE cast(n AS char(4)) END
UPDATE u SET n = (SELECT max(extract(YEAR FROM d)) FROM t WHERE t.id = t_id) ORDER BY id DESC LIMIT 1
DELETE x FROM u AS x LEFT JOIN t ON t.id = x.t_id WHERE NOT EXISTS (SELECT 1 FROM (SELECT id AS k FROM t) s WHERE k = n)
DELETE FROM u USING u, t WHERE u.t_id = t.id AND a = convert(n, char) COLLATE utf8mb4_bin
WITH RECURSIVE r AS (SELECT 1 AS i UNION ALL SELECT i + 1 FROM r WHERE i < 3)
    SELECT group_concat(DISTINCT i ORDER BY i SEPARATOR ',') AS list, row_number() OVER (ORDER BY i) FROM r HAVING list <> ''
! INSERT INTO missing VALUES (1)
! INSERT INTO t (id, missing) VALUES (9, 1)
! INSERT INTO t VALUES (9, 'x')
! INSERT INTO u (id) SELECT id, a FROM t
! INSERT INTO t (id) VALUES (9) ON DUPLICATE KEY UPDATE missing = 1
! UPDATE t SET missing = 1
! UPDATE t, u SET t.n = 1
! DELETE FROM t WHERE id IN (SELECT missing FROM u)
! LOCK TABLES missing WRITE
