#include "formats/rorm/authoring/sql/column_types.h"

#include "models/source/tr.h"

#include <QMap>

namespace migrascope::rorm {

QString columnType(const QString &type, Dialect dialect)
{
    // In the order of Dialect.
    static const QMap<QString, QStringList> types{{"varchar", {"character varying (%1)", "VARCHAR(%1)", "TEXT"}},
                                                  {"text", {"text", "", "TEXT"}},
                                                  {"choices", {"ENUM(%1)", "ENUM(%1)", "TEXT"}},
                                                  {"binary", {"bytea", "LONGBLOB", "BLOB"}},
                                                  {"varbinary", {"bytea", "VARBINARY(%1)", "BLOB"}},
                                                  {"uuid", {"uuid", "LONGBLOB", "BLOB"}},
                                                  {"int8", {"smallint", "TINYINT(255)", "INTEGER"}},
                                                  {"int16", {"smallint", "SMALLINT(255)", "INTEGER"}},
                                                  {"int32", {"integer", "INT(255)", "INTEGER"}},
                                                  {"int64", {"bigint", "BIGINT(255)", "INTEGER"}},
                                                  {"uint8", {"smallint", "TINYINT(255) UNSIGNED", "INTEGER"}},
                                                  {"uint16", {"integer", "SMALLINT(255) UNSIGNED", "INTEGER"}},
                                                  {"uint32", {"bigint", "INT(255) UNSIGNED", "INTEGER"}},
                                                  {"uint64", {"bigint", "BIGINT(255) UNSIGNED", "INTEGER"}},
                                                  {"float_number", {"real", "FLOAT(24)", "REAL"}},
                                                  {"double_number", {"double precision", "DOUBLE(53)", "REAL"}},
                                                  {"boolean", {"boolean", "BOOL", "INTEGER"}},
                                                  {"date", {"date", "DATE", "TEXT"}},
                                                  {"datetime", {"timestamptz", "DATETIME", "TEXT"}},
                                                  {"timestamp", {"timestamp", "TIMESTAMP", "TEXT"}},
                                                  {"time", {"time", "TIME", "TEXT"}},
                                                  {"macaddress", {"macaddr"}},
                                                  {"ipnetwork", {"inet"}},
                                                  {"bitvec", {"varbit"}}};
    return types.value(type).value(static_cast<int>(dialect));
}

QString typeOnEachEngine(const QString &type)
{
    constexpr int nameWidth = 12;
    QStringList lines;
    for (const Dialect dialect : allDialects) {
        const QString name = columnType(type, dialect).replace("%1", "...");
        lines << dialectName(dialect).leftJustified(nameWidth) + (name.isEmpty() ? Tr::tr("not available") : name);
    }
    return lines.join('\n');
}

} // namespace migrascope::rorm
