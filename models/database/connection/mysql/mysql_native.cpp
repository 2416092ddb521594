#include "models/database/connection/mysql/mysql_native.h"

#include "models/database/connection/engines.h"

#include <QRegularExpression>
#include <QSqlDriver>

#include <mysql.h>
#include <mysqld_error.h>

namespace migrascope::database::mysql {
namespace {

QRegularExpressionMatch matchIn(const QString &message, const QString &pattern)
{
    return QRegularExpression(pattern, QRegularExpression::DotMatchesEverythingOption).match(message);
}

void readForeignKey(EngineError &error)
{
    const auto match = matchIn(error.message, R"(\(`.+?`\.`(.+?)`, CONSTRAINT `(.+?)` FOREIGN KEY \(`(.+?)`\))");
    error.violation = EngineError::Violation::ForeignKey;
    // ALTER TABLE names the copy that it fills.
    error.table = match.captured(1).startsWith("#sql") ? QString() : match.captured(1);
    error.constraint = match.captured(2);
    error.columns = match.captured(3).split("`, `", Qt::SkipEmptyParts);
}

/// The server quotes the start of the text that it could not read, and gives its line.
int syntaxErrorOffset(const QString &message, const QByteArray &sent)
{
    const auto match = matchIn(message, R"(near '(.*?)(?:\.\.\.)?' at line (\d+)$)");
    if (!match.hasMatch() || sent.isEmpty())
        return -1;
    const QByteArray rest = match.captured(1).toUtf8();
    if (sent.trimmed().endsWith(rest))
        return static_cast<int>(sent.lastIndexOf(rest));
    qsizetype lineStart = 0;
    for (int line = match.captured(2).toInt(); line > 1; --line)
        lineStart = sent.indexOf('\n', lineStart) + 1;
    return static_cast<int>(sent.indexOf(rest, lineStart));
}

} // namespace

st_mysql *handleOf(const Connection &connection)
{
    return connecting::nativeHandle<MYSQL>(connection.database().driver()->handle());
}

EngineError errorOf(st_mysql *connection, const QByteArray &sent)
{
    constexpr unsigned mySqlCheckViolated = 3819;
    constexpr unsigned mariaDbCheckViolated = 4025;
    const unsigned number = mysql_errno(connection);
    EngineError error{.code = QString::number(number), .message = QString::fromUtf8(mysql_error(connection))};
    switch (number) {
    case ER_PARSE_ERROR:
        error.position = syntaxErrorOffset(error.message, sent);
        break;
    case ER_BAD_NULL_ERROR:
    case ER_INVALID_USE_OF_NULL:
    case ER_WARN_NULL_TO_NOTNULL:
    case ER_NO_DEFAULT_FOR_FIELD:
        error.violation = EngineError::Violation::NotNull;
        error.columns = matchIn(error.message, "'(.+?)' ").capturedTexts().mid(1);
        break;
    case ER_DUP_ENTRY:
    case ER_DUP_ENTRY_WITH_KEY_NAME:
        error.violation = EngineError::Violation::Unique;
        error.constraint = matchIn(error.message, ".* for key '(.+)'$").captured(1);
        break;
    case ER_NO_REFERENCED_ROW:
    case ER_NO_REFERENCED_ROW_2:
    case ER_ROW_IS_REFERENCED:
    case ER_ROW_IS_REFERENCED_2:
        readForeignKey(error);
        break;
    case mySqlCheckViolated:
    case mariaDbCheckViolated: {
        const auto match = matchIn(error.message, "[`'](.+?)[`'] (?:is violated|failed for `.+?`.`(.+)`)");
        error.violation = EngineError::Violation::Check;
        error.constraint = match.captured(1);
        error.table = match.captured(2).startsWith("#sql") ? QString() : match.captured(2);
        break;
    }
    default:
        break;
    }
    return error;
}

QVariant valueOf(const st_mysql_field &field, const char *data, unsigned long size)
{
    constexpr unsigned binaryCharset = 63;
    if (!data)
        return {};
    const QByteArray bytes(data, static_cast<qsizetype>(size));
    switch (field.type) {
    case MYSQL_TYPE_TINY:
    case MYSQL_TYPE_SHORT:
    case MYSQL_TYPE_INT24:
    case MYSQL_TYPE_LONG:
    case MYSQL_TYPE_LONGLONG: {
        bool fits = false;
        const qlonglong number = bytes.toLongLong(&fits);
        return fits ? QVariant(number) : QVariant(bytes.toULongLong());
    }
    case MYSQL_TYPE_FLOAT:
    case MYSQL_TYPE_DOUBLE:
        return bytes.toDouble();
    case MYSQL_TYPE_BIT:
    case MYSQL_TYPE_GEOMETRY:
        return bytes;
    case MYSQL_TYPE_TINY_BLOB:
    case MYSQL_TYPE_BLOB:
    case MYSQL_TYPE_MEDIUM_BLOB:
    case MYSQL_TYPE_LONG_BLOB:
    case MYSQL_TYPE_STRING:
    case MYSQL_TYPE_VAR_STRING:
        if (field.charsetnr == binaryCharset)
            return bytes;
        [[fallthrough]];
    default:
        return QString::fromUtf8(data, bytes.size());
    }
}

QMap<QString, QString> sessionVariablesOf(const Address &address)
{
    // A server's variables are in lower case, and most options of drivers are not.
    static const QRegularExpression variable("^[a-z][a-z0-9_]*$");
    static const QStringList driversOwn{"charset", "collation", "compress",        "loc",
                                        "strict",  "timeout",   "connect_timeout", "connection_limit"};
    static const QRegularExpression quoted(R"(^(['\x22])(.*)\1$)");
    QMap<QString, QString> variables;
    for (const auto &[name, value] : address.options.asKeyValueRange()) {
        if (name.contains(variable) && !driversOwn.contains(name))
            variables.insert(name, QString(value).replace(quoted, R"(\2)"));
    }
    // We always speak utf8mb4.
    if (const QString collation = address.options.value("collation"); collation.startsWith("utf8mb4_"))
        variables.insert("collation_connection", collation);
    return variables;
}

} // namespace migrascope::database::mysql
