#include "models/items/status_rows.h"

#include "models/items/change_rows.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

#include <QLocale>

namespace migrascope {
namespace {

using database::MigrationState;

int pendingCountOf(const database::Status &status)
{
    return static_cast<int>(status.states.count(MigrationState::Pending));
}

Rows migrationRowsIn(const database::Status &status, MigrationState state, const OutlinePtr &outline)
{
    // The status may be of the history as it was an edit ago.
    QHash<QString, int> indexes;
    for (int i = 0; i < outline->size(); ++i)
        indexes.insert(outline->migration(i).id, i);
    const Cell mark = migrationStateCell(state, {});
    Rows rows;
    for (const int each : status.migrationsIn(state)) {
        const int index = indexes.value(status.history->migrations.at(each).id, -1);
        if (index < 0)
            continue;
        const Migration &migration = outline->migration(index);
        const DiagnosticCounts &counts = outline->entry(index).counts;
        const Cell name{.text = labelOf(migration),
                        .symbol = mark.symbol,
                        .note = joinFacts({summarize(diff(migration.before, migration.after())),
                                           counts.errors + counts.warnings > 0 ? counts.text() : QString()}),
                        .advice = state == MigrationState::Skipped ? status.whySkipped(each) : QString()};
        rows << Row{.cells = {name}, .link = {Selection::of(outline, {index}), migration.span}, .meaning = mark.text};
    }
    return rows;
}

} // namespace

Cell migrationStateCell(MigrationState state, const QString &databaseName)
{
    const auto cell = [&](Symbol symbol, const QString &sentence) {
        return Cell{.text = database::wordFor(state), .symbol = symbol, .advice = sentence.arg(databaseName)};
    };
    switch (state) {
    case MigrationState::Applied:
        return cell(Symbol::Passed, Tr::tr("Applied to %1"));
    case MigrationState::Pending:
        return cell(Symbol::Pending, Tr::tr("Pending on %1"));
    case MigrationState::Skipped:
        return cell(Symbol::Warning,
                    Tr::tr("Skipped on %1: its changes are absent, and the runner will never apply it"));
    case MigrationState::Dirty:
        break;
    }
    return cell(Symbol::Error, Tr::tr("Dirty on %1: the runner failed here, and will not go on"));
}

Cell unknownVersionCell()
{
    return {.text = Tr::tr("unknown"),
            .symbol = Symbol::Warning,
            .advice = Tr::tr("The database has this version, and the folder does not")};
}

Cell connectionCell(const ConnectedDatabase &connected)
{
    Cell cell{.text = connected.name, .symbol = Symbol::Database};
    const auto say = [&](const QString &note, Tone tone, const QString &detail) {
        cell.note = note;
        cell.tone = tone;
        cell.advice = Tr::tr("Database %1: %2").arg(connected.name, detail);
        return cell;
    };
    if (connected.isReading || (!connected.status && !connected.failure))
        return say(Tr::tr("reading…"), Tone::Neutral, Tr::tr("reading…"));
    if (!connected.status)
        return say(Tr::tr("no status"), Tone::Error, connected.failure.value_or(database::Failure()).text());
    const database::Status &status = *connected.status;
    if (status.dirty || !status.refusal.isEmpty())
        return say(status.dirty ? Tr::tr("dirty") : Tr::tr("blocked"), Tone::Error, status.summary());
    const QString pending = pendingCountOf(status) > 0 ? Tr::tr("%1 pending").arg(pendingCountOf(status)) : QString();
    if (!status.drift.changes.empty())
        return say(joinFacts({pending, Tr::tr("drift")}), Tone::Warning, status.summary());
    return say(pending.isEmpty() ? Tr::tr("none pending") : pending, Tone::Neutral, status.summary());
}

Notice standingNotice(const ConnectedDatabase &connected)
{
    if (connected.failure && !connected.isReading)
        return {Symbol::Error, connected.failure->text()};
    if (!connected.status || connected.isReading)
        return {Symbol::Pending, Tr::tr("Reading %1…").arg(connected.name)};
    const database::Status &status = *connected.status;
    if (status.dirty)
        return {Symbol::Error, Tr::tr("Version %1 is dirty, so the runner will not go on. %2")
                                   .arg(status.dirty->id, status.dirty->advice)};
    if (!status.refusal.isEmpty())
        return {Symbol::Error, status.refusal};
    const int pending = pendingCountOf(status);
    QStringList sentences{pending > 0 ? Tr::tr("%n migration(s) to apply.", nullptr, pending)
                                      : Tr::tr("No migration is pending.")};
    int missed = 0;
    for (const int migration : status.migrationsIn(MigrationState::Skipped))
        missed += static_cast<int>(status.history->migrations.at(migration).skipReason.isEmpty());
    if (missed > 0)
        sentences << Tr::tr("The runner has skipped %n migration(s).", nullptr, missed);
    if (!status.unknown.isEmpty())
        sentences << Tr::tr("The database has %n version(s) that the folder lacks.", nullptr,
                            static_cast<int>(status.unknown.size()));
    if (!status.drift.changes.empty())
        sentences << Tr::tr("The schema has drifted from what the applied migrations make.");
    const bool isAmiss = sentences.size() > 1;
    if (status.isCompared && status.drift.changes.empty())
        sentences << Tr::tr("No drift was found.");
    return {isAmiss ? Symbol::Warning : Symbol::Passed, sentences.join(' ')};
}

QStringList statusHeaders()
{
    return {Tr::tr("Object"), Tr::tr("Expected"), Tr::tr("In the database"), Tr::tr("Source")};
}

Rows statusRows(const database::Status &status, const OutlinePtr &outline)
{
    Rows rows;
    const auto addSection = [&](const QString &title, const Rows &children) {
        if (!children.isEmpty())
            rows << Row::section(title, children);
    };
    const Link nowhere{Selection::of(outline)};
    addSection(Tr::tr("Dirty"), migrationRowsIn(status, MigrationState::Dirty, outline));
    addSection(Tr::tr("Skipped"), migrationRowsIn(status, MigrationState::Skipped, outline));
    Rows unknown;
    for (const QString &id : status.unknown)
        unknown << Row{.cells = {Cell{.text = id, .symbol = Symbol::Warning}},
                       .link = nowhere,
                       .meaning = unknownVersionCell().text};
    addSection(Tr::tr("Versions that only the database has"), unknown);
    const Rows drift = comparisonRows(status.drift.changes, outline);
    addSection(Tr::tr("Drift"), drift);
    // Its children are tables, whose number would contradict the summary.
    if (!drift.isEmpty())
        rows.last().cells.first().note = QLocale().toString(status.drift.changes.size());
    addSection(Tr::tr("Pending"), migrationRowsIn(status, MigrationState::Pending, outline));
    Rows notes;
    for (const QString &note : status.notes + status.drift.caveats)
        notes << Row{
            .cells = {Cell{.text = note, .symbol = Symbol::Note}}, .kind = Row::Kind::Message, .link = nowhere};
    addSection(Tr::tr("Notes"), notes);
    return rows;
}

} // namespace migrascope
