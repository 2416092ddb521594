#include "app/cli/invocation.h"
#include "app/cli/output.h"
#include "models/authoring/author.h"
#include "models/source/tr.h"

#include <QJsonArray>

namespace migrascope::cli {
namespace {

struct MigrationSql {
    const Migration *migration = nullptr;
    QList<SqlText> texts{};
};

/// In the order in which they run, and without those that the runner passes over.
tl::expected<QList<MigrationSql>, QString> sqlFrom(const History &history, int first, Direction direction)
{
    const auto author = authorOf(history);
    if (!author)
        return tl::make_unexpected(author.error());
    QList<MigrationSql> all;
    for (int i = first; i < std::ssize(history.migrations); ++i) {
        const Migration &migration = history.migrations[i];
        if (!migration.skipReason.isEmpty())
            continue;
        const auto texts = (*author)->sql(history, i, direction);
        if (!texts)
            return tl::make_unexpected(Tr::tr("Migration %1: %2").arg(migration.id, texts.error()));
        all.append({&migration, *texts});
    }
    if (direction == Direction::Down)
        std::ranges::reverse(all);
    return all;
}

QJsonObject sqlJson(const MigrationSql &sql)
{
    QJsonArray texts;
    for (const SqlText &text : sql.texts)
        texts << QJsonObject{
            {"sql", text.text}, {"file", shownPath(text.origin.path())}, {"line", text.origin.start().line}};
    return {{"id", sql.migration->id}, {"name", sql.migration->name}, {"scripts", texts}};
}

Outcome printSql(Invocation &call)
{
    const auto history = call.loadOne();
    if (!history)
        return tl::make_unexpected(history.error());
    const auto last = call.parser().isSet("after") ? (*history)->find(call.parser().value("after")) : -1;
    const auto all = last.and_then([&](int index) {
        return sqlFrom(**history, index + 1, call.parser().isSet("down") ? Direction::Down : Direction::Up);
    });
    if (!all)
        return tl::make_unexpected(all.error());

    QJsonArray migrations;
    for (const MigrationSql &sql : *all) {
        if (call.wantsJson()) {
            migrations << sqlJson(sql);
            continue;
        }
        // Made printable, a name cannot end its comment.
        printLine(styled(QString("-- " + sql.migration->id + ' ' + sql.migration->name).trimmed(), Style::Dim));
        for (const SqlText &text : sql.texts)
            printVerbatim(text.text.trimmed());
        printLine();
    }
    if (call.wantsJson())
        printJson({{"migrations", migrations}});
    if (const int errors = DiagnosticCounts::of((*history)->diagnostics).errors; errors > 0)
        printError(Tr::tr("The history has %n error(s), so not all of this may run. See \"check\".", nullptr, errors));
    return ExitStatus::Done;
}

} // namespace

Command sqlCommand()
{
    return {.name = "sql",
            .summary = Tr::tr("Prints the SQL that the migrations run."),
            .options = {{"after", Tr::tr("Only that of the migrations after this one."), "ID"},
                        {"down", Tr::tr("That of their downs, the newest first.")}},
            .run = printSql};
}

} // namespace migrascope::cli
