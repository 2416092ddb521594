#include "models/database/connection/sqlite/sqlite_native.h"

#include "models/database/connection/engines.h"

#include <QRegularExpression>
#include <QSqlDriver>

#include <sqlite3.h>

namespace migrascope::database::sqlite {
namespace {

QString codeName(int code)
{
    static const QStringList primary =
        QString("OK ERROR INTERNAL PERM ABORT BUSY LOCKED NOMEM READONLY INTERRUPT IOERR "
                "CORRUPT NOTFOUND FULL CANTOPEN PROTOCOL EMPTY SCHEMA TOOBIG CONSTRAINT "
                "MISMATCH MISUSE NOLFS AUTH FORMAT RANGE NOTADB")
            .split(' ');
    static const QStringList constraints =
        QString("CHECK COMMITHOOK FOREIGNKEY FUNCTION NOTNULL PRIMARYKEY TRIGGER UNIQUE VTAB ROWID PINNED DATATYPE")
            .split(' ');
    const QString name = "SQLITE_" + primary.value(code & 0xFF, QString::number(code));
    const QString kind = (code & 0xFF) == SQLITE_CONSTRAINT ? constraints.value((code >> 8) - 1) : QString();
    return kind.isEmpty() ? name : name + '_' + kind;
}

/// From "t.a, t.b", or "index 'i'" for one on expressions.
void readColumns(EngineError &error, const QString &named)
{
    if (named.startsWith("index '")) {
        error.constraint = named.section('\'', 1, -2);
        return;
    }
    for (const QString &column : named.split(", ", Qt::SkipEmptyParts)) {
        error.table = column.section('.', 0, -2);
        error.columns.append(column.section('.', -1));
    }
}

} // namespace

sqlite3 *handleOf(const Connection &connection)
{
    return connecting::nativeHandle<sqlite3>(connection.database().driver()->handle());
}

EngineError errorOf(sqlite3 *connection)
{
    using Violation = EngineError::Violation;
    const int code = sqlite3_extended_errcode(connection);
    EngineError error{.code = codeName(code),
                      .message = QString::fromUtf8(sqlite3_errmsg(connection)),
                      .position = sqlite3_error_offset(connection)};
    const QString named = error.message.section("constraint failed: ", 1);
    if (code == SQLITE_CONSTRAINT_NOTNULL || error.message.contains("Cannot add a NOT NULL column")) {
        error.violation = Violation::NotNull;
        readColumns(error, named);
    } else if (code == SQLITE_CONSTRAINT_UNIQUE || code == SQLITE_CONSTRAINT_PRIMARYKEY) {
        error.violation = Violation::Unique;
        readColumns(error, named);
    } else if (code == SQLITE_CONSTRAINT_CHECK) {
        error.violation = Violation::Check;
        error.constraint = named;
    } else if (code == SQLITE_CONSTRAINT_FOREIGNKEY) {
        error.violation = Violation::ForeignKey;
    }
    return error;
}

QVariant valueOf(sqlite3_stmt *statement, int column)
{
    switch (sqlite3_column_type(statement, column)) {
    case SQLITE_NULL:
        return {};
    case SQLITE_INTEGER:
        return qlonglong{sqlite3_column_int64(statement, column)};
    case SQLITE_FLOAT:
        return sqlite3_column_double(statement, column);
    case SQLITE_BLOB: {
        const auto *bytes = static_cast<const char *>(sqlite3_column_blob(statement, column));
        return QByteArray(bytes, sqlite3_column_bytes(statement, column));
    }
    default: {
        const auto *text = reinterpret_cast<const char *>(sqlite3_column_text(statement, column));
        return QString::fromUtf8(text, sqlite3_column_bytes(statement, column));
    }
    }
}

QStringList pragmasOf(const Address &address)
{
    static const QMap<QString, QString> abbreviations{{"fk", "foreign_keys"},
                                                      {"defer_fk", "defer_foreign_keys"},
                                                      {"rt", "recursive_triggers"},
                                                      {"cslike", "case_sensitive_like"}};
    static const QStringList telling =
        abbreviations.values() + QStringList{"ignore_check_constraints", "legacy_alter_table"};
    static const QRegularExpression call(R"((\w+)\s*[(=]\s*(\w+))");

    QMap<QString, QString> given;
    for (const auto &[name, value] : address.options.asKeyValueRange()) {
        if (name.startsWith('_'))
            given.insert(abbreviations.value(name.mid(1), name.mid(1)), value);
    }
    const QString calls = address.options.value("_pragma");
    for (const QRegularExpressionMatch &match : call.globalMatch(calls))
        given.insert(match.captured(1).toLower(), match.captured(2));

    QStringList pragmas;
    for (const auto &[name, value] : given.asKeyValueRange()) {
        const bool isOn = QStringList{"1", "on", "true", "yes"}.contains(value, Qt::CaseInsensitive);
        if (telling.contains(name))
            pragmas.append("PRAGMA " + name + (isOn ? " = ON" : " = OFF"));
    }
    return pragmas;
}

} // namespace migrascope::database::sqlite
