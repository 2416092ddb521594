#include "models/database/connection/postgres/postgres_native.h"

#include "models/database/connection/engines.h"

#include <QRegularExpression>
#include <QSet>
#include <QSqlDriver>

#include <libpq-fe.h>

namespace migrascope::database::postgres {
namespace {

/// The server counts characters, from 1.
int byteOffset(const QByteArray &text, int position)
{
    for (int offset = 0; position > 0 && offset <= text.size(); ++offset) {
        const bool continuesCharacter = offset < text.size() && (text.at(offset) & 0xC0) == 0x80;
        if (!continuesCharacter && --position == 0)
            return offset;
    }
    return -1;
}

/// From "Key (a, "B")=(1, 2) ...". Nothing where a part is an expression.
QStringList keyColumnsIn(const QString &detail)
{
    static const QString name = R"((?:[^\s,()\x22]+|\x22(?:[^\x22]|\x22\x22)+\x22))";
    static const QRegularExpression list(QString(R"(^[^(]*\((%1(?:, %1)*)\)=\()").arg(name));
    static const QRegularExpression one(name);
    QStringList columns;
    const QString names = list.match(detail).captured(1);
    for (const QRegularExpressionMatch &match : one.globalMatch(names)) {
        const QString column = match.captured();
        columns.append(column.startsWith('"') ? column.mid(1).chopped(1).replace(R"("")", "\"") : column);
    }
    return columns;
}

QSet<QString> libpqKeywords()
{
    QSet<QString> keywords;
    PQconninfoOption *all = PQconninfoParse("", nullptr);
    for (const PQconninfoOption *option = all; option && option->keyword; ++option)
        keywords.insert(QString::fromUtf8(option->keyword));
    PQconninfoFree(all);
    return keywords;
}

/// Options of the runner, of Go's drivers and of other clients, which no server knows.
bool isClientsOwn(const QString &name)
{
    static const QRegularExpression own(
        "^(x-.*|pool_.*|ssl.*|krb.*|binary_parameters|disable_prepared_binary_result|default_query_exec_mode|"
        "(statement|description)_cache_.*|prefer_simple_protocol|min_read_buffer_size|servicefile|timeout|"
        "connection_limit|pgbouncer|schema)$");
    return name.contains(own);
}

} // namespace

pg_conn *handleOf(const Connection &connection)
{
    return connecting::nativeHandle<PGconn>(connection.database().driver()->handle());
}

EngineError errorOf(const pg_conn *connection, const pg_result *result, const QByteArray &sent)
{
    const auto field = [result](int code) { return QString::fromUtf8(PQresultErrorField(result, code)); };
    EngineError error{.code = field(PG_DIAG_SQLSTATE), .message = field(PG_DIAG_MESSAGE_PRIMARY)};
    if (error.message.isEmpty())
        error.message = QString::fromUtf8(PQerrorMessage(connection)).trimmed();
    if (error.code.isEmpty() && PQstatus(connection) == CONNECTION_BAD)
        error.code = "08006";

    const QString detail = field(PG_DIAG_MESSAGE_DETAIL);
    error.detail = (detail + '\n' + field(PG_DIAG_MESSAGE_HINT)).trimmed();
    if (!sent.isEmpty())
        error.position = byteOffset(sent, field(PG_DIAG_STATEMENT_POSITION).toInt());

    using Violation = EngineError::Violation;
    static const QMap<QString, Violation> violations{{"23502", Violation::NotNull},
                                                     {"23503", Violation::ForeignKey},
                                                     {"23505", Violation::Unique},
                                                     {"23514", Violation::Check}};
    error.violation = violations.value(error.code, Violation::None);
    error.constraint = field(PG_DIAG_CONSTRAINT_NAME);
    error.table = field(PG_DIAG_TABLE_NAME);
    if (const QString space = field(PG_DIAG_SCHEMA_NAME); !error.table.isEmpty() && space != "public")
        error.table.prepend(space + '.');
    if (const QString column = field(PG_DIAG_COLUMN_NAME); !column.isEmpty())
        error.columns = QStringList{column};
    else if (error.violation == Violation::Unique ||
             (error.violation == Violation::ForeignKey && detail.contains("is not present")))
        error.columns = keyColumnsIn(detail);
    return error;
}

QVariant valueOf(const pg_result *result, int row, int column)
{
    enum TypeOid : Oid { Bool = 16, Bytea = 17, Int8 = 20, Int2 = 21, Int4 = 23, Id = 26, Float4 = 700, Float8 = 701 };
    if (PQgetisnull(result, row, column))
        return {};
    const char *text = PQgetvalue(result, row, column);
    switch (PQftype(result, column)) {
    case Bool:
        return *text == 't';
    case Int2:
    case Int4:
    case Int8:
    case Id:
        return QByteArray(text).toLongLong();
    case Float4:
    case Float8:
        return QByteArray(text).replace("Infinity", "inf").toDouble();
    case Bytea: {
        size_t size = 0;
        const std::unique_ptr<unsigned char, decltype(&PQfreemem)> bytes(
            PQunescapeBytea(reinterpret_cast<const unsigned char *>(text), &size), &PQfreemem);
        return QByteArray(reinterpret_cast<const char *>(bytes.get()), static_cast<qsizetype>(size));
    }
    default:
        return QString::fromUtf8(text, PQgetlength(result, row, column));
    }
}

QMap<QString, QString> parametersOf(const Address &address)
{
    static const QSet<QString> keywords = libpqKeywords();
    static const QRegularExpression special(R"(([\s\\]))");
    QMap<QString, QString> parameters{{"fallback_application_name", "migrascope"}};
    QStringList settings{address.options.value("options")};
    for (const auto &[name, value] : address.options.asKeyValueRange()) {
        if (keywords.contains(name))
            parameters.insert(name, value);
        else if (!isClientsOwn(name))
            settings.append("-c " + QString(name + '=' + value).replace(special, R"(\\1)"));
    }
    parameters.insert({{"host", address.host},
                       {"port", address.port == 0 ? QString() : QString::number(address.port)},
                       {"user", address.user},
                       {"password", address.password},
                       {"dbname", address.database},
                       {"sslmode", tlsId(address.tls)},
                       {"sslrootcert", address.caFile},
                       {"sslcert", address.certificateFile},
                       {"sslkey", address.keyFile},
                       {"connect_timeout", QString::number(address.timeoutSeconds())},
                       {"options", settings.join(' ').trimmed()}});
    parameters.remove("client_encoding");
    parameters.remove("replication");
    parameters.removeIf([](const QMap<QString, QString>::iterator &entry) { return entry.value().isEmpty(); });
    return parameters;
}

} // namespace migrascope::database::postgres
