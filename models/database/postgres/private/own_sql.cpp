#include "models/database/postgres/private/own_sql.h"

#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

#include <QRandomGenerator>

#include <libpq-fe.h>

namespace migrascope::database::postgres::own {

QString name(const QString &identifier)
{
    return '"' + QString(identifier).replace('"', R"("")") + '"';
}

QString text(const QString &value)
{
    return 'E' + ddl::literal(Dialect::Postgres, QString(value).replace('\\', R"(\\)"));
}

QString randomHex(int digits)
{
    QString hex;
    while (hex.size() < digits)
        hex += QString::number(QRandomGenerator::system()->bounded(16), 16);
    return hex;
}

int majorVersion(const Connection &connection)
{
    return PQserverVersion(handleOf(connection)) / 10'000;
}

bool isInTransaction(const Connection &connection)
{
    return PQtransactionStatus(handleOf(connection)) != PQTRANS_IDLE;
}

Result<> perform(Connection &connection, const QString &sql)
{
    return connection.execute(sql).map_error([&](const EngineError &error) { return connection.explain(error); });
}

Result<> performEach(Connection &connection, const QStringList &statements)
{
    for (const QString &sql : statements) {
        if (Result<> done = perform(connection, sql); !done)
            return done;
    }
    return {};
}

Result<Rows> rows(Connection &connection, const QString &sql)
{
    Rows found;
    const auto read = connection.forEachRow(sql, [&](const QStringList &, const QVariantList &row) {
        QStringList &values = found.emplace_back();
        for (const QVariant &value : row)
            values << (value.isNull() ? QString() : value.toString());
        return true;
    });
    if (!read)
        return tl::make_unexpected(connection.explain(read.error()));
    return found;
}

Result<QStringList> column(Connection &connection, const QString &sql)
{
    return rows(connection, sql).map([](const Rows &found) {
        QStringList values;
        for (const QStringList &row : found)
            values << row.first();
        return values;
    });
}

tl::expected<void, EngineError> attempt(Connection &connection, const QString &sql)
{
    if (!isInTransaction(connection))
        return connection.execute(sql);
    auto done = connection.execute("SAVEPOINT migrascope_attempt; " + sql + "; RELEASE migrascope_attempt");
    if (done)
        return done;
    return connection.execute("ROLLBACK TO migrascope_attempt; RELEASE migrascope_attempt").and_then([&] {
        return done;
    });
}

QString someOf(const QStringList &names)
{
    constexpr int shown = 8;
    const QString first = names.mid(0, shown).join(", ");
    return names.size() <= shown ? first : Tr::tr("%1 and %2 more").arg(first, QString::number(names.size() - shown));
}

} // namespace migrascope::database::postgres::own
