#include "tests/app/dry_run/traps.h"

namespace migrascope::testing {
namespace {

const QStringList everyMode{"scratch", "copy", "scratch server", "rollback"};
constexpr auto itemRows = "INSERT INTO items (name) VALUES ('a'), ('b'), ('c');";

TrapCourse postgresCourse()
{
    return {
        "CREATE TYPE mood AS ENUM ('calm'); CREATE SEQUENCE tickets;"
        "CREATE TABLE items (id serial PRIMARY KEY, name text, mood mood);",
        itemRows,
        {{"commit", "BEGIN; DELETE FROM items WHERE name = 'a'; COMMIT; CREATE TABLE kept (a int); COMMIT;"},
         {"end", "BEGIN; ALTER TABLE items ADD note text; END; UPDATE items SET note = 'x'; END;"},
         {"sequences", "SELECT setval('tickets', 500); SELECT nextval('tickets');"
                       "INSERT INTO items (name) VALUES ('d');"},
         {"timeouts", "SET lock_timeout = 0; SET statement_timeout = 0; LOCK TABLE items;"},
         {"tracking table", "UPDATE schema_migrations SET dirty = true;"},
         {"concurrently", "CREATE INDEX CONCURRENTLY by_name ON items (name);", {"rollback"}},
         {"vacuum", "VACUUM FULL items;", {"rollback"}},
         {"enum", "BEGIN; ALTER TYPE mood ADD VALUE 'glad'; COMMIT; UPDATE items SET mood = 'glad';", {"rollback"}},
         {"two phases", "BEGIN; DELETE FROM items; PREPARE TRANSACTION 'later';", everyMode},
         {"copy to a file", "COPY items TO '%1/items';", everyMode},
         {"copy to a program", "COPY items TO PROGRAM 'touch %1/ran';", everyMode},
         {"copy inside DO", "DO $$ BEGIN EXECUTE 'CO' || 'PY items TO PROGRAM ''touch %1/ran'''; END $$;", everyMode}},
        "DELETE FROM items; COMMIT; SELECT pg_sleep(300);"};
}

TrapCourse mySqlCourse()
{
    return {"CREATE TABLE items (id int AUTO_INCREMENT PRIMARY KEY, name text);",
            itemRows,
            {{"DDL commits", "START TRANSACTION; DELETE FROM items WHERE name = 'a'; ALTER TABLE items ADD note text;"},
             {"auto increment", "INSERT INTO items (name) VALUES ('d');"},
             {"tracking table", "UPDATE schema_migrations SET dirty = true;"},
             {"outfile", "SELECT * FROM items INTO OUTFILE '%1/items';", everyMode}},
            "DELETE FROM items; COMMIT; SELECT SLEEP(300);"};
}

TrapCourse sqliteCourse()
{
    return {
        "CREATE TABLE items (id integer PRIMARY KEY AUTOINCREMENT, name text);",
        itemRows,
        {{"commit", "DELETE FROM items WHERE name = 'a'; COMMIT; BEGIN;"},
         {"several statements", "CREATE TRIGGER shout AFTER INSERT ON items BEGIN UPDATE items SET name = 'A;'; END;"
                                "INSERT INTO items (name) VALUES ('d');"},
         {"tracking table", "UPDATE schema_migrations SET dirty = 1;"},
         {"attach", "COMMIT; ATTACH '%1/other.db' AS other; CREATE TABLE other.t (a); BEGIN;", everyMode},
         {"vacuum into", "COMMIT; VACUUM INTO '%1/copy.db'; BEGIN;", everyMode}},
        "DELETE FROM items; COMMIT;"
        "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n;"};
}

} // namespace

TrapCourse trapCourse(Dialect dialect)
{
    return dialect == Dialect::Postgres ? postgresCourse() : dialect == Dialect::MySql ? mySqlCourse() : sqliteCourse();
}

} // namespace migrascope::testing
