#include "formats/golang_migrate/runbook/driver_options.h"

#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::golang_migrate {
namespace {

/// As Go's strconv.ParseBool.
std::optional<bool> goBoolean(const QString &text)
{
    if (QStringList{"1", "t", "T", "true", "True", "TRUE"}.contains(text))
        return true;
    if (QStringList{"0", "f", "F", "false", "False", "FALSE"}.contains(text))
        return false;
    return std::nullopt;
}

} // namespace

tl::expected<DriverOptions, QString> DriverOptions::of(Settings settings, const QMap<QString, QString> &url,
                                                       Dialect dialect)
{
    DriverOptions options{std::move(settings)};
    bool isQuoted = false;
    QMap<QString, bool *> flags;
    if (dialect == Dialect::Postgres)
        flags = {{"x-multi-statement", &options.settings.multiStatement}, {"x-migrations-table-quoted", &isQuoted}};
    else if (dialect == Dialect::Sqlite)
        flags = {{"x-no-tx-wrap", &options.settings.noTransactionWrap}};
    for (const auto &[name, flag] : flags.asKeyValueRange()) {
        const QString text = url.value(name);
        if (!text.isEmpty() && !goBoolean(text))
            return tl::make_unexpected(Tr::tr("golang-migrate refuses %1=%2. Write true or false.").arg(name, text));
        *flag = goBoolean(text).value_or(*flag);
    }

    QString &table = options.settings.migrationsTable;
    if (const QString named = url.value("x-migrations-table"); !named.isEmpty())
        table = named;
    if (isQuoted && url.contains("x-migrations-table")) {
        static const QRegularExpression path(R"re(^(?:"([^"]+)"[^"]*)?"([^"]+)"$)re");
        const QRegularExpressionMatch match = path.match(table);
        if (!match.hasMatch()) {
            return tl::make_unexpected(Tr::tr("With x-migrations-table-quoted, x-migrations-table must be \"table\" or "
                                              "\"schema\".\"table\", quotes included."));
        }
        options.trackingSchema = match.captured(1);
        table = match.captured(2);
    }

    if (dialect != Dialect::Sqlite)
        options.statementTimeout = url.value("x-statement-timeout").toInt();
    if (dialect == Dialect::Postgres) {
        options.searchPath = url.value("search_path");
        if (url.value("x-lock-strategy") == u"table")
            options.lockTable = url.value("x-lock-table", "schema_lock");
    }
    return options;
}

} // namespace migrascope::golang_migrate
