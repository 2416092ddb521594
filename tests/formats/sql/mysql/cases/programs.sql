-- Routines, triggers, events and sequences
CREATE TABLE t (a int, b int)
CREATE PROCEDURE Tidy(IN days INTEGER, OUT total decimal(9, 2)) COMMENT 'x' MODIFIES SQL DATA
    outer_: BEGIN
        DECLARE done, more int DEFAULT 0;
        DECLARE rows_ CURSOR FOR SELECT a FROM later;
        DECLARE CONTINUE HANDLER FOR NOT FOUND SET done = 1;
        again: LOOP
            IF CASE WHEN done THEN 1 END THEN LEAVE again; ELSEIF more THEN ITERATE again; ELSE SET more = IF(done, 1, 2); END IF;
            CASE more WHEN 1 THEN SELECT 'END;'; ELSE BEGIN END; END CASE;
            REPEAT SET more = more - 1; UNTIL more < 0 END REPEAT;
            WHILE more < 0 DO SET more = 0; END WHILE;
        END LOOP again;
    END outer_; CREATE TABLE after_body (a int)
CREATE DEFINER = CURRENT_USER FUNCTION tidy(x int) RETURNS varchar(9) CHARSET utf8mb4 DETERMINISTIC RETURN x + 1
! CREATE PROCEDURE TIDY() SELECT 1
! CREATE PROCEDURE broken() BEGIN SELECT 1;
! CREATE PROCEDURE broken() BEGIN SELEC 1; END
CREATE TRIGGER one BEFORE INSERT ON t FOR EACH ROW SET NEW.a = 1
CREATE TRIGGER two BEFORE INSERT ON t FOR EACH ROW FOLLOWS one IF NEW.a THEN SET NEW.b = 2; END IF
! CREATE TRIGGER one AFTER DELETE ON t FOR EACH ROW SET @x = 1
! CREATE TRIGGER three AFTER DELETE ON t FOR EACH ROW SET @x = OLD.missing
! CREATE TRIGGER three AFTER DELETE ON missing FOR EACH ROW SET @x = 1
CREATE EVENT nightly ON SCHEDULE EVERY 1 DAY DISABLE DO BEGIN DELETE FROM t; END
ALTER EVENT nightly RENAME TO daily
! DROP EVENT nightly
CREATE SEQUENCE numbers START WITH 5
SELECT NEXT VALUE FOR numbers, nextval(numbers) FROM t
DROP SEQUENCE numbers; DROP PROCEDURE tidy; DROP TRIGGER one; DROP TABLE t
! DROP TRIGGER two
! CALL tidy(1, @x)

-- A procedure that guards its DDL
CREATE TABLE t (a int)
CREATE PROCEDURE grow() BEGIN
        DECLARE n int;
        IF NOT EXISTS (SELECT * FROM information_schema.COLUMNS
                       WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = 't' AND COLUMN_NAME = 'b') THEN
            ALTER TABLE t ADD b int;
        END IF;
        SELECT count(*) INTO n FROM information_schema.statistics
        WHERE table_schema = schema() AND table_name = 't' AND index_name IN ('by_b', 'other');
        IF n = 0 THEN CREATE INDEX by_b ON t (b); ELSE DROP INDEX by_b ON t; END IF;
    END
CALL grow()
CALL grow
! CALL grow(1)
DROP TABLE t
! CALL grow()

-- A procedure that builds its DDL
CREATE TABLE t (a int)
CREATE PROCEDURE add_to(tab varchar(64), col varchar(64)) BEGIN
        SET @ddl = concat('ALTER TABLE `', tab, '` ADD ', col, ' date');
        PREPARE s FROM @ddl; EXECUTE s; DEALLOCATE PREPARE s;
    END
CALL add_to('t', 'b')
! CALL add_to('t', 'b')

-- Handlers
CREATE TABLE t (a int)
CREATE PROCEDURE go_on() BEGIN
        DECLARE CONTINUE HANDLER FOR 1060 BEGIN END;
        ALTER TABLE t ADD z int, ADD a int; ALTER TABLE t ADD b int;
    END; CALL go_on()
CREATE PROCEDURE stop_() BEGIN
        DECLARE EXIT HANDLER FOR SQLEXCEPTION ALTER TABLE t ADD failed int;
        DROP TABLE missing; ALTER TABLE t ADD c int;
    END; CALL stop_()
BEGIN NOT ATOMIC IF 1 < 2 THEN ALTER TABLE t ADD d int; END IF; END

-- Prepared statements
CREATE TABLE p (id int PRIMARY KEY); CREATE TABLE t (a int, FOREIGN KEY (a) REFERENCES p (id))
PREPARE s FROM 'ALTER TABLE t ADD b char(1) DEFAULT \'x\''; EXECUTE s
! EXECUTE s
SET @s = (SELECT IF((SELECT count(*) FROM information_schema.columns
    WHERE table_name = 't' AND table_schema = database() AND column_name = 'c') > 0, 'SELECT 1', 'ALTER TABLE t ADD c int'));
    PREPARE s FROM @s; EXECUTE s; DEALLOCATE PREPARE s
SELECT constraint_name INTO @k FROM information_schema.key_column_usage
    WHERE table_schema = database() AND table_name = 't' AND referenced_table_name = 'p';
    EXECUTE IMMEDIATE concat('ALTER TABLE t DROP FOREIGN KEY ', @k)
! EXECUTE s
