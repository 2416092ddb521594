#pragma once

#include "app/formats.h"
#include "models/items/row.h"
#include "tests/support/project.h"

namespace migrascope::testing {

/// Two histories. In `shop`, migration 3 has an error in its second step, and 4 has no down.
inline Files shopFiles()
{
    return {
        {"shop/migrascope.toml", "dialect = \"postgres\"\n"},
        {"shop/1_create_users.up.sql", "CREATE TABLE users (\n"
                                       "    id bigint PRIMARY KEY,\n"
                                       "    mail text NOT NULL\n"
                                       ");\n"
                                       "CREATE TYPE mood AS ENUM ('sad', 'glad');\n"},
        {"shop/1_create_users.down.sql", "DROP TYPE mood;\nDROP TABLE users;\n"},
        {"shop/2_create_orders.up.sql", "CREATE TABLE orders (\n"
                                        "    id bigint PRIMARY KEY,\n"
                                        "    total integer NOT NULL\n"
                                        ");\n"
                                        "INSERT INTO users VALUES (1, 'a');\n"},
        {"shop/2_create_orders.down.sql", "DROP TABLE orders;\n"},
        {"shop/3_widen_total.up.sql", "ALTER TABLE orders ALTER total TYPE bigint;\n"
                                      "ALTER TABLE ghosts ADD name text;\n"
                                      "ALTER TABLE orders ADD note text;\n"},
        {"shop/3_widen_total.down.sql", "ALTER TABLE orders DROP note;\n"
                                        "ALTER TABLE orders ALTER total TYPE integer;\n"},
        {"shop/4_rename_users.up.sql", "ALTER TABLE users RENAME TO customers;\n"
                                       "ALTER TABLE customers RENAME mail TO email;\n"},
        {"wiki/migrascope.toml", "dialect = \"postgres\"\n"},
        {"wiki/1_create_pages.up.sql", "CREATE TABLE pages (id bigint);\n"},
        {"wiki/1_create_pages.down.sql", "DROP TABLE pages;\n"},
    };
}

inline Outlines loadOutlinesAt(const QString &path)
{
    LoadProgress progress;
    return outlinesOf(loadWorkspace(allFormats(), {path}, {}, progress).value());
}

/// One indented line for each row, with the texts of its first `columns` cells.
inline QStringList printedRows(const Rows &rows, int columns = 3, const QString &indent = {})
{
    QStringList lines;
    for (const Row &row : rows) {
        QStringList texts;
        for (const Cell &cell : row.cells.mid(0, columns))
            texts << cell.text;
        lines << indent + texts.join(u'|') << printedRows(row.children, columns, indent + "  ");
    }
    return lines;
}

} // namespace migrascope::testing
