#include "models/database/dry_run/findings.h"

#include "models/schema/ddl/quoting.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

#include <QSet>

namespace migrascope::database {
namespace {

/// The tables that are there before the run and that a pending migration alters, under their names before it.
QStringList alteredTables(const StartingPoint &start, const Runbook &runbook)
{
    QSet<QString> names;
    const std::optional<Schema> first = runbook.expectedAfter(start.lastApplied);
    for (const int migration : start.pending) {
        const std::optional<Schema> before = runbook.expectedAfter(migration - 1);
        const std::optional<Schema> after = runbook.expectedAfter(migration);
        if (!first || !before || !after)
            return {};
        Schema::forEachDifference(*before, *after, [&](ObjectId id) {
            const TablePtr table = first->table(id);
            if (table && table->kind == Table::Kind::Table && after->table(id))
                names.insert(table->qualifiedName());
        });
    }
    QStringList sorted = names.values();
    sorted.sort();
    return sorted;
}

QString identityOf(const Change &change)
{
    const ChangeDescription description = describe(change);
    return QStringList{description.summary, description.before, description.after}.join(QChar::Null);
}

} // namespace

QStringList noteOnMissingRows(const DryRunRequest &request, const StartingPoint &start, const Runbook &runbook,
                              DatabaseReader &stage, const Schema &catalog)
{
    // A format that leaves no trace in the catalog says for itself where its rows come from.
    if (!runbook.expectedAfter(-1))
        return {};
    const QString consequence = Tr::tr("A new NOT NULL, unique key, check or foreign key may still fail on real rows, "
                                       "and the times say little.");
    if (!request.target || (request.data == DataChoice::None && !request.rollsBack))
        return {Tr::tr("The rehearsal had no rows but those that the migrations insert.") + ' ' + consequence};

    QStringList empty;
    for (const QString &name : alteredTables(start, runbook)) {
        const TablePtr table = catalog.table(name);
        if (!table)
            continue;
        const auto found =
            stage.select("SELECT 1 FROM " + ddl::quoted(stage.dialect(), table->space, table->name) + " LIMIT 1");
        if (found && found->rows.isEmpty())
            empty << name;
    }
    if (empty.isEmpty())
        return {};
    return {Tr::tr("The migrations alter %n table(s) with no rows: %1.", nullptr, static_cast<int>(empty.size()))
                .arg(empty.join(", ")) +
            ' ' + consequence};
}

SchemaComparison withoutKnown(SchemaComparison differences, const SchemaComparison &known)
{
    QSet<QString> seen;
    for (const Change &change : known.changes)
        seen.insert(identityOf(change));
    std::erase_if(differences.changes, [&](const Change &change) { return seen.contains(identityOf(change)); });
    return differences;
}

} // namespace migrascope::database
