#include "models/items/dry_run_rows.h"

#include "models/items/dry_run_wording.h"
#include "models/source/tr.h"

#include <QLocale>

namespace migrascope {

namespace {

using database::Outcome;
using database::RoundTrip;
using database::StatementResult;

bool endsTheRun(Outcome outcome)
{
    return outcome == Outcome::Failed || outcome == Outcome::NotRehearsable;
}

QList<Cell> executionCells(const Cell &name, const database::Execution &execution)
{
    const Cell::Style style = execution.outcome == Outcome::NotRun ? Cell::Style::Muted : Cell::Style::Plain;
    const QString locks = locksText(execution.locks);
    return {name,
            Cell{database::outcomeText(execution.outcome), style},
            Cell{execution.milliseconds > 0 ? database::durationText(execution.milliseconds) : QString()},
            Cell{execution.rows ? QLocale().toString(*execution.rows) : QString()},
            execution.rewrites.isEmpty()
                ? Cell{locks}
                : Cell{rewritesText(execution.rewrites), Cell::Style::Plain, Symbol::Warning, locks},
            Cell()};
}

/// What the database's other users would feel. From empty it has none.
Rows impactOf(const DryRunRecord &record)
{
    if (!record.request.target || !record.isOver)
        return {};
    QList<StatementResult> statements;
    for (const database::MigrationResult &result : record.report.migrations)
        statements << result.statements;
    database::Execution total = totalOf(statements, Outcome::Passed);
    total.locks.removeIf([](const database::TableLock &lock) { return !blocksWrites(lock); });
    if (!total.rewrites.isEmpty())
        return {noticeRow(Symbol::Warning, joinFacts({rewritesText(total.rewrites), locksText(total.locks)}))};
    if (!total.locks.isEmpty())
        return {noticeRow(Symbol::Note, Tr::tr("Takes %1").arg(locksText(total.locks)))};
    return {};
}

Rows noticesOf(const DryRunRecord &record)
{
    Rows rows;
    if (record.failure && record.failure->kind != database::Failure::Kind::Cancelled)
        rows << noticeRow(Symbol::Error, record.failure->cause, record.failure->remedy);
    if (record.report.surprise && !record.report.surprise->changes.empty()) {
        rows << noticeRow(Symbol::Warning,
                          Tr::tr("The schema that resulted is not the one that replay predicted. See Unpredicted."));
    }
    rows << impactOf(record);
    for (const QString &note : record.report.notes)
        rows << noticeRow(Symbol::Note, note);
    return rows;
}

Rows troubledAmong(const Rows &rows)
{
    Rows troubled;
    for (Row row : rows) {
        row.children = troubledAmong(row.children);
        const Symbol symbol = row.cells.first().symbol;
        if (symbol == Symbol::Error || symbol == Symbol::Warning || !row.children.isEmpty())
            troubled << row;
    }
    return troubled;
}

} // namespace

QStringList DryRunRows::headers()
{
    return {Tr::tr("Statement"),          Tr::tr("Result"), Tr::tr("Time"), Tr::tr("Rows"),
            Tr::tr("Locks and rewrites"), Tr::tr("Source")};
}

void DryRunRows::update(const DryRunRecordPtr &record)
{
    if (record != m_record || (record && record->isOver != m_isOver))
        *this = {};
    m_record = record;
    if (!record)
        return;
    m_isOver = record->isOver;
    while (m_migrations.size() < record->report.migrations.size())
        m_migrations << migrationRow(static_cast<int>(m_migrations.size()));
}

Rows DryRunRows::rows() const
{
    return m_record ? noticesOf(*m_record) + m_migrations : Rows();
}

Rows DryRunRows::troubledRows() const
{
    return troubledAmong(rows());
}

void DryRunRows::enter(Row &row, Entry entry)
{
    row.object = static_cast<ObjectId>(m_entries.size() + 1);
    entry.telling = row.object;
    for (const Row &child : std::as_const(row.children)) {
        if (child.object != 0 && m_entries.at(child.object - 1).interest > entry.interest) {
            entry.interest = m_entries.at(child.object - 1).interest;
            entry.telling = m_entries.at(child.object - 1).telling;
        }
    }
    m_entries << entry;
}

Row DryRunRows::migrationRow(int result)
{
    const database::MigrationResult &done = m_record->report.migrations.at(result);
    const Migration &migration = m_record->outline->migration(done.migration);
    Row row{.cells = executionCells({labelOf(migration), Cell::Style::Strong, symbolOf(done.outcome)},
                                    totalOf(done.statements, done.outcome)),
            .kind = Row::Kind::Heading,
            .link = {Selection::of(m_record->outline, {done.migration}), migration.span},
            .children = statementRows(done.statements, result, Part::Up)};
    if (done.roundTrip) {
        row.children << roundTripRow(result);
        // So that a collapsed migration hides no bad down.
        const Symbol symbol = symbolOf(done.roundTrip->verdict);
        if (symbol == Symbol::Error || symbol == Symbol::Warning) {
            row.cells[Statement].symbol = symbol;
            row.cells[Result].text = symbol == Symbol::Error ? Tr::tr("down broken") : Tr::tr("down untried");
        }
    }
    enter(row, {result});
    return row;
}

Row DryRunRows::roundTripRow(int result)
{
    const database::MigrationResult &done = m_record->report.migrations.at(result);
    const RoundTrip &trip = *done.roundTrip;
    const Migration &migration = m_record->outline->migration(done.migration);
    const bool hasDownFile = migration.down && !migration.down->files.isEmpty();
    Row row{
        .cells = {Cell{Tr::tr("Round trip"), Cell::Style::Plain, symbolOf(trip.verdict),
                       trip.verdict == RoundTrip::Verdict::Restored ? QString() : trip.summary},
                  Cell{wordFor(trip.verdict)}},
        .link = {Selection::of(m_record->outline, {done.migration, -1, hasDownFile ? Direction::Down : Direction::Up}),
                 hasDownFile ? Span::startOf(migration.down->files.first()) : migration.span},
        .children = statementRows(trip.down, result, Part::Down)};
    // The second up is worth reading only where it went otherwise than the first.
    const auto stops = [](const StatementResult &one) { return endsTheRun(one.execution.outcome); };
    if (const auto stop = std::ranges::find_if(trip.upAgain, stops); stop != trip.upAgain.end()) {
        const Outcome outcome = stop->execution.outcome;
        Row again{.cells = executionCells({Tr::tr("Up again"), Cell::Style::Plain, symbolOf(outcome)},
                                          totalOf(trip.upAgain, outcome)),
                  .link = {Selection::of(m_record->outline, {done.migration}), migration.span},
                  .children = statementRows(trip.upAgain, result, Part::UpAgain)};
        enter(again, {result, Part::RoundTrip});
        row.children << again;
    }
    const bool isExplainedBelow = std::ranges::any_of(trip.down + trip.upAgain, stops);
    const bool isBad = trip.verdict != RoundTrip::Verdict::Restored && trip.verdict != RoundTrip::Verdict::NoDown;
    enter(row, {result, Part::RoundTrip, 0, isBad && !isExplainedBelow ? Interest::RoundTrip : Interest::None});
    return row;
}

Rows DryRunRows::statementRows(const QList<StatementResult> &statements, int result, Part part)
{
    const database::MigrationResult &done = m_record->report.migrations.at(result);
    const Place place{done.migration, -1, part == Part::Down ? Direction::Down : Direction::Up};
    Rows rows;
    for (const StatementResult &statement : statements) {
        const database::Execution &execution = statement.execution;
        const bool isSql =
            statement.kind != StatementResult::Kind::Simulated && statement.kind != StatementResult::Kind::Rows;
        const Span span = statement.errorSpan.isValid() ? statement.errorSpan : statement.span;
        Row row{.cells = executionCells({gistOf(statement.sql), isSql ? Cell::Style::Code : Cell::Style::Plain,
                                         symbolOf(execution.outcome)},
                                        execution),
                .link = {Selection::of(m_record->outline, place), span},
                .meaning = execution.error ? execution.error->message : QString()};
        if (span.isValid())
            row.cells[Source] = {Tr::tr("line %1").arg(span.start().line), Cell::Style::Link};
        if (statement.kind != StatementResult::Kind::Simulated)
            row.cells[Source].note = wordFor(statement.kind);
        else if (execution.outcome == Outcome::Passed)
            row.cells[Result].text = wordFor(statement.kind);
        if (execution.outcome == Outcome::Passed) {
            for (const QString &note : execution.notes)
                row.children << noticeRow(Symbol::Note, note);
        }

        Interest interest = statement.rowReport ? Interest::Rows : Interest::None;
        if (execution.outcome == Outcome::NotRehearsable && done.isPassedOver)
            interest = Interest::PassedOver;
        else if (endsTheRun(execution.outcome) && part != Part::Up)
            interest = Interest::RoundTrip;
        else if (endsTheRun(execution.outcome))
            interest = execution.outcome == Outcome::Failed ? Interest::Failure : Interest::Untried;
        enter(row, {result, part, static_cast<int>(rows.size()), interest});
        rows << row;
    }
    return rows;
}

ObjectId DryRunRows::mostTellingKey() const
{
    const auto most = std::ranges::max_element(m_entries, {}, &Entry::interest);
    return most == m_entries.end() || most->interest == Interest::None ? 0 : most->telling;
}

DryRunSubject DryRunRows::subjectOf(const Row &row) const
{
    if (row.object == 0 || row.object > m_entries.size())
        return {};
    const Entry &entry = m_entries.at(m_entries.at(row.object - 1).telling - 1);
    const database::MigrationResult &done = m_record->report.migrations.at(entry.result);
    switch (entry.part) {
    case Part::Up:
        return {&done, &done.statements.at(entry.statement)};
    case Part::Down:
        return {&done, &done.roundTrip->down.at(entry.statement)};
    case Part::UpAgain:
        return {&done, &done.roundTrip->upAgain.at(entry.statement)};
    case Part::RoundTrip:
        return {&done, nullptr, &*done.roundTrip};
    case Part::Migration:
        break;
    }
    return {&done};
}

} // namespace migrascope
