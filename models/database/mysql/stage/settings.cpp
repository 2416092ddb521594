#include "models/database/mysql/stage/settings.h"

#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

#include <QRandomGenerator>
#include <QRegularExpression>

#include <mysqld_error.h>

namespace migrascope::database::mysql {

QString quotedName(const QString &name)
{
    return '`' + QString(name).replace('`', "``") + '`';
}

QString quotedText(const QString &text)
{
    return ddl::literal(Dialect::MySql, text);
}

QStringList columnOf(Connection &connection, const QString &sql)
{
    QStringList values;
    const ResultSet result = connection.select(sql).value_or(ResultSet());
    for (const QVariantList &row : result.rows)
        values << row.first().toString();
    return values;
}

Result<> sendOwn(Connection &connection, const QString &sql)
{
    return connection.execute(sql).map_error([&](const EngineError &error) { return connection.explain(error); });
}

bool fitsGrant(const QString &pattern, const QString &database)
{
    QString expression;
    for (qsizetype i = 0; i < pattern.size(); ++i) {
        const bool isEscaped = pattern[i] == '\\' && i + 1 < pattern.size();
        const QChar each = pattern[isEscaped ? ++i : i];
        if (!isEscaped && (each == '%' || each == '_'))
            expression += each == '%' ? ".*" : ".";
        else
            expression += QRegularExpression::escape(QString(each));
    }
    return QRegularExpression(QRegularExpression::anchoredPattern(expression)).match(database).hasMatch();
}

QString randomHex(int bytes)
{
    QByteArray random(bytes, '\0');
    std::ranges::generate(random, [] { return static_cast<char>(QRandomGenerator::system()->generate()); });
    return QString::fromLatin1(random.toHex());
}

Result<Settings> Settings::read(Connection &connection, const QStringList &variableNames)
{
    const auto found = connection.select(
        "SELECT schema_name, default_character_set_name, default_collation_name, @@lower_case_table_names "
        "FROM information_schema.schemata WHERE schema_name = database()");
    if (!found)
        return tl::make_unexpected(connection.explain(found.error()));
    if (found->rows.isEmpty())
        return fail(Failure::Kind::Other, Tr::tr("The connection has no database."),
                    Tr::tr("Name one in its address."));
    const QVariantList &row = found->rows.first();
    Settings settings{connection.engine(), row[0].toString(), row[1].toString(), row[2].toString(),
                      row[3].toInt() != 0};

    const QStringList usual{"sql_mode",
                            "time_zone",
                            "default_storage_engine",
                            "foreign_key_checks",
                            "explicit_defaults_for_timestamp",
                            "innodb_strict_mode",
                            "sql_safe_updates",
                            "group_concat_max_len"};
    for (const QString &name : usual + variableNames) {
        const ResultSet values = connection.select("SELECT @@SESSION." + quotedName(name)).value_or(ResultSet());
        const QVariant value = values.rows.value(0).value(0);
        const bool isText = value.typeId() == QMetaType::QString || value.typeId() == QMetaType::QByteArray;
        if (!value.isNull())
            settings.variables.insert(name, isText ? quotedText(value.toString()) : value.toString());
    }
    return settings;
}

Result<> Settings::createDatabase(Connection &connection, const QString &name) const
{
    const QString collating = collation.isEmpty() ? QString() : " COLLATE " + quotedName(collation);
    return connection
        .execute("CREATE DATABASE " + quotedName(name) + " CHARACTER SET " + quotedName(characterSet) + collating)
        .map_error([&](const EngineError &error) {
            const int number = error.code.toInt();
            return number == ER_UNKNOWN_COLLATION || number == ER_UNKNOWN_CHARACTER_SET
                       ? lackingForCopy(connection.engine(), error.message)
                       : connection.explain(error);
        });
}

QStringList Settings::applyVariables(Connection &connection) const
{
    QStringList notes;
    for (const auto &[name, value] : variables.asKeyValueRange()) {
        // Some may be read by all and set by few.
        const QString variable = "@@SESSION." + quotedName(name);
        const QString current = columnOf(connection, "SELECT " + variable).value(0);
        if (current == value || quotedText(current) == value)
            continue;
        if (const auto set = connection.execute("SET " + variable + " = " + value); !set)
            notes << Tr::tr("The database has %1 = %2, which the rehearsal could not take over: %3.")
                         .arg(name, value, set.error().message);
    }
    return notes;
}

Failure lackingForCopy(const QString &engine, const QString &message)
{
    return {
        Failure::Kind::Other,
        Tr::tr("The database cannot be rehearsed in %1, which lacks something that it uses: %2.").arg(engine, message),
        Tr::tr("Install the database's own kind and version of server, or name one as the scratch server.")};
}

} // namespace migrascope::database::mysql
