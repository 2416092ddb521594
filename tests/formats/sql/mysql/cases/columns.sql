-- Numbers
CREATE TABLE t (a INTEGER, b int(11) unsigned, c bool, d tinyint(1), e tinyint(4), f int zerofill, g int8, h middleint,
    i dec, j numeric(7), k fixed(9,3) unsigned, l float(10), m float(30), n float(7,2), o real, p double precision(9,2),
    q bit, r bit(9), s serial, u smallint(3) signed, v float4, w float8, x mediumint(4) zerofill)
! CREATE TABLE u (a decimal(66))
! CREATE TABLE u (a decimal(4,5))
! CREATE TABLE u (a bit(65))

-- Strings
CREATE TABLE t (a char, b character varying(9), c national char(3), d nvarchar(5), e binary, f varbinary(7), g long,
    h long varbinary, i text(100), j text(60), k blob(70000), l varchar(4) character set binary, m char(2) byte,
    n text charset binary, o json, p enum('a ', "b""c", 'it''s'), q set('x','y'), r varchar(3) binary) CHARSET utf8mb4
! CREATE TABLE u (a varchar)
! CREATE TABLE u (a char(256))
! CREATE TABLE u (a varchar(20000)) CHARSET utf8mb4
! CREATE TABLE u (a enum('x', 'x'))
! CREATE TABLE u (a jsonb)
ALTER TABLE t RENAME COLUMN o TO document

-- Times and shapes
CREATE TABLE t (a date, b time(0), c datetime(6), d timestamp, e year(4), f point, g geometry NOT NULL, h uuid, i inet6,
    j timestamp(3) NOT NULL DEFAULT now(3) ON UPDATE CURRENT_TIMESTAMP(3))
! CREATE TABLE u (a datetime(7))
! CREATE TABLE u (a int ON UPDATE CURRENT_TIMESTAMP)

-- Converting the character set
CREATE TABLE t (a text, b tinytext, c blob, d varchar(9), e text CHARSET utf8mb4) DEFAULT CHARSET=latin1
ALTER TABLE t DEFAULT CHARACTER SET utf8
ALTER TABLE t CONVERT TO CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci

-- Defaults
CREATE TABLE t (a int DEFAULT -1, b float DEFAULT .5e-3, c bit DEFAULT b'1', d bool DEFAULT false, e int DEFAULT (a + 1),
    f varchar(5) DEFAULT _utf8mb4'a' 'b' COLLATE utf8mb4_bin, g binary(2) DEFAULT 0x1f, h date DEFAULT '2020-01-02')
! ALTER TABLE t ADD x int NOT NULL DEFAULT NULL
! ALTER TABLE t ADD x int DEFAULT ''
! ALTER TABLE t ADD x tinyint DEFAULT 128
! ALTER TABLE t ADD x int unsigned DEFAULT -1
! ALTER TABLE t ADD x char(2) DEFAULT 'abc'
! ALTER TABLE t ADD x enum('a') DEFAULT 'b'
! ALTER TABLE t ADD x datetime DEFAULT 'now'
! ALTER TABLE t DROP a
ALTER TABLE t ALTER a DROP DEFAULT, ALTER COLUMN b SET DEFAULT NULL, ALTER d SET DEFAULT true

-- Order and renaming
CREATE TABLE t (a int, b int, c int, KEY (a, b))
ALTER TABLE t ADD d int FIRST, ADD e int AFTER d, MODIFY a bigint AFTER c, CHANGE B bee int NOT NULL
ALTER TABLE t CHANGE a c int, CHANGE c a int
ALTER TABLE t RENAME COLUMN d TO e, RENAME COLUMN e TO d
ALTER TABLE t DROP d, ADD d date
! ALTER TABLE t ADD A int
! ALTER TABLE t ADD z int AFTER missing
! ALTER TABLE t CHANGE a z int, ADD y int AFTER a
! ALTER TABLE t DROP a, DROP a
! ALTER TABLE t DROP a, DROP bee, DROP c, DROP d, DROP e
ALTER TABLE t ADD IF NOT EXISTS a int, DROP IF EXISTS missing, MODIFY IF EXISTS missing int, ALGORITHM=COPY, LOCK SHARED

-- Generated columns
CREATE TABLE t (a int, `date` int, b int AS (a * 2), c date GENERATED ALWAYS AS (cast(a AS date)) STORED)
! ALTER TABLE t DROP a
! ALTER TABLE t ADD d int AS (missing + 1)
! ALTER TABLE t MODIFY b int
ALTER TABLE t DROP `date`, RENAME COLUMN a TO z
! ALTER TABLE t DROP z
ALTER TABLE t DROP z, DROP b, MODIFY c date

-- Counters
! CREATE TABLE t (a int AUTO_INCREMENT)
! CREATE TABLE t (a int, b int AUTO_INCREMENT, KEY (a, b))
! CREATE TABLE t (a char(3) AUTO_INCREMENT PRIMARY KEY)
CREATE TABLE m (a int, b int AUTO_INCREMENT, PRIMARY KEY (a, b)) ENGINE=MyISAM
CREATE TABLE t (a int AUTO_INCREMENT PRIMARY KEY) AUTO_INCREMENT=7, ROW_FORMAT=DYNAMIC COMMENT 'counted'
! ALTER TABLE t DROP PRIMARY KEY
! ALTER TABLE t ADD b serial
ALTER TABLE t MODIFY a int, DROP PRIMARY KEY
