#include "app/cli/change_json.h"
#include "app/cli/change_text.h"
#include "app/cli/database_options.h"
#include "app/cli/output.h"
#include "models/database/runbook_for.h"
#include "models/database/status/status.h"
#include "models/source/tr.h"

#include <array>

namespace migrascope::cli {
namespace {

using database::MigrationState;

QJsonArray idsIn(const database::Status &status, MigrationState state)
{
    QJsonArray ids;
    for (const int migration : status.migrationsIn(state))
        ids << status.history->migrations.at(migration).id;
    return ids;
}

QJsonValue dirtyJson(const database::Status &status)
{
    if (!status.dirty)
        return {};
    const database::Status::Dirty &dirty = *status.dirty;
    QJsonValue force;
    if (dirty.force)
        force = *dirty.force < 0 ? QString("-1") : status.history->migrations.at(*dirty.force).id;
    return QJsonObject{
        {"matches", std::array{"before", "after", "both", "neither", "next"}.at(static_cast<size_t>(dirty.matches))},
        {"force", force},
        {"command", dirty.command.isEmpty() ? QJsonValue() : QJsonValue(dirty.command)},
        {"advice", dirty.advice}};
}

QJsonObject statusJson(const database::Status &status)
{
    return {{"engine", status.engine},
            {"applied", idsIn(status, MigrationState::Applied)},
            {"pending", idsIn(status, MigrationState::Pending)},
            {"skipped", idsIn(status, MigrationState::Skipped)},
            {"unknown", QJsonArray::fromStringList(status.unknown)},
            {"dirty", status.dirty ? QJsonValue(status.dirty->id) : QJsonValue()},
            {"repair", dirtyJson(status)},
            {"refusal", status.refusal.isEmpty() ? QJsonValue() : QJsonValue(status.refusal)},
            {"compared", status.isCompared},
            {"drift", changesJson(status.drift.changes)},
            {"notes", QJsonArray::fromStringList(status.notes + status.drift.caveats)}};
}

void printStateLine(const QString &word, Style style, const QString &subject, const QString &remark = {})
{
    printLine("  " + styled(word.leftJustified(9), style) + styled(subject) +
              (remark.isEmpty() ? QString() : "  " + styled(remark, Style::Dim)));
}

/// A run of applied migrations is one line.
void printStates(const database::Status &status)
{
    const auto labelAt = [&](qsizetype index) {
        const Migration &migration = status.history->migrations.at(index);
        return migration.name.isEmpty() || migration.name == migration.id ? migration.id
                                                                          : migration.id + ' ' + migration.name;
    };
    for (qsizetype first = 0, last = 0; first < status.states.size(); first = ++last) {
        const MigrationState state = status.states.at(first);
        while (state == MigrationState::Applied && last + 1 < status.states.size() &&
               status.states.at(last + 1) == state)
            ++last;
        const Style style =
            std::array{Style::Green, Style::Blue, Style::Yellow, Style::Red}.at(static_cast<size_t>(state));
        printStateLine(wordFor(state), style, first == last ? labelAt(first) : labelAt(first) + " … " + labelAt(last),
                       state == MigrationState::Skipped ? status.whySkipped(static_cast<int>(first)) : QString());
    }
    for (const QString &id : status.unknown)
        printStateLine(Tr::tr("unknown"), Style::Yellow, id, Tr::tr("The database has it, and the folder does not."));
}

void printDrift(const Changes &changes)
{
    printLine();
    printLine(styled(Tr::tr("Drift of the database from its applied migrations"), Style::Bold));
    printDifferences("  ", changes);
}

void printStatus(const database::Status &status, const database::Address &address)
{
    printHeading(*status.history);
    printLine(styled(Tr::tr("Database: %1 (%2)").arg(address.label(), status.engine)));
    printLine();
    printStates(status);
    if (!status.drift.changes.empty())
        printDrift(status.drift.changes);
    const auto printParagraph = [](const QString &text, Style style) {
        if (text.isEmpty())
            return;
        printLine();
        printLine(styled(text, style));
    };
    printParagraph(status.refusal, Style::Red);
    printParagraph(status.dirty ? status.dirty->advice : QString(), Style::Plain);
    for (const QString &note : status.notes + status.drift.caveats)
        printParagraph(note, Style::Dim);
    printParagraph(status.summary(), Style::Bold);
}

Outcome runStatus(Invocation &call)
{
    const auto given = takeAddress(call);
    if (!given)
        return tl::make_unexpected(given.error());
    const std::optional<database::Address> &address = *given;
    if (!address)
        return tl::make_unexpected(Tr::tr("status needs --database URL"));
    const auto history = call.loadOne();
    if (!history)
        return tl::make_unexpected(history.error());
    const auto after = migrationIn(call, "after", **history);
    if (!after)
        return tl::make_unexpected(after.error());

    SignalCancellation interruption;
    const auto status = database::runbookFor(**history, address).and_then([&](const std::shared_ptr<Runbook> &runbook) {
        return database::Connection::open(*address, database::Connection::Access::ReadOnly, interruption.cancellation())
            .and_then([&](const std::unique_ptr<database::Connection> &connection) {
                return database::readStatus(*history, *runbook, *connection, *after);
            });
    });
    if (!status)
        return tl::make_unexpected(status.error().text());
    if (call.wantsJson())
        printJson(statusJson(*status));
    else
        printStatus(*status, *address);
    return ExitStatus::Done;
}

} // namespace

Command statusCommand()
{
    return {.name = "status",
            .summary = Tr::tr("Shows which migrations a database has, and how its schema has drifted."),
            .options = {databaseOption(),
                        {"after", Tr::tr("Take this migration, or none, for the last applied one."), "ID"}},
            .run = runStatus};
}

} // namespace migrascope::cli
