#include "models/database/dry_run/offenders.h"

#include "models/database/dry_run/offender_query.h"
#include "models/source/tr.h"

#include <climits>

namespace migrascope::database {
namespace {

constexpr int offendersShown = 5;

QString summaryOf(const Requirement &requirement, const QString &table, qint64 rows)
{
    const int count = static_cast<int>(std::min<qint64>(rows, INT_MAX));
    const QString keys = namesOf(requirement.keys).join(", ");
    switch (requirement.kind) {
    case EngineError::Violation::NotNull:
        return Tr::tr("%n row(s) of %1 would have NULL in %2", nullptr, count).arg(table, keys);
    case EngineError::Violation::Unique:
        return Tr::tr("%n row(s) of %1 would have the same %2 as another", nullptr, count).arg(table, keys);
    case EngineError::Violation::ForeignKey:
        return Tr::tr("%n row(s) of %1 would have no match for %2 in %3", nullptr, count)
            .arg(table, keys, requirement.referencedTable);
    default:
        return Tr::tr("%n row(s) of %1 would break the check %2", nullptr, count)
            .arg(table, requirement.condition.simplified());
    }
}

std::optional<Offenders> probe(DatabaseReader &database, const Requirement &requirement, const RowSource &source,
                               const Schema &catalog)
{
    const std::optional<OffenderQuery> query = offenderQuery(requirement, source, catalog, database.dialect());
    if (!query)
        return std::nullopt;
    const auto counted = database.select(query->count);
    const qint64 count = counted && !counted->rows.isEmpty() ? counted->rows.first().first().toLongLong() : 0;
    if (count == 0)
        return std::nullopt;
    const auto sample = database.select(query->rows + " LIMIT " + QString::number(offendersShown));
    return Offenders{summaryOf(requirement, requirement.table->qualifiedName(), count), count,
                     sample.value_or(ResultSet()), query->rows};
}

Requirements fitting(Requirements requirements, const EngineError &error)
{
    requirements.removeIf([&](const Requirement &requirement) { return !requirement.fits(error); });
    return requirements;
}

/// The likeliest first. The step's own need not fit the error, which may name a partition or the engine's working copy.
Requirements suspectsOf(const SqlStatement &statement, const EngineError &error, const Intent &intent,
                        const Schema &catalog)
{
    const Requirements own = requirementsAddedBy(intent.ofStep);
    Requirements suspects = fitting(own + requirementsAddedBy(intent.ofMigration), error) + own;
    // A deferred key is checked at the commit, when the rows that break it are in place.
    if (statement.control == SqlStatement::Control::Commit) {
        for (const TablePtr &table : catalog.tables())
            suspects << fitting(requirementsOf(table), error);
    }
    return suspects;
}

} // namespace

std::optional<Offenders> findOffenders(DatabaseReader &database, const SqlStatement &statement,
                                       const EngineError &error, const Intent &intent)
{
    const auto catalog = database.catalog();
    if (!catalog)
        return std::nullopt;
    const Dialect dialect = database.dialect();
    const auto inserted = rowsInsertedBy(QString::fromUtf8(statement.text.text()), *catalog, dialect);
    const Requirements suspects =
        inserted ? fitting(requirementsOf(inserted->first), error) : suspectsOf(statement, error, intent, *catalog);
    for (const Requirement &suspect : suspects) {
        const TablePtr table = catalog->table(suspect.table->space, suspect.table->name);
        if (suspect.kind != error.violation || !table)
            continue;
        if (auto found = probe(database, suspect, inserted ? inserted->second : rowsOf(*table, dialect), *catalog))
            return found;
    }
    return std::nullopt;
}

} // namespace migrascope::database
