#include "formats/sql/postgres/procedural/routine.h"
#include "models/schema/wording.h"

namespace migrascope::sql::postgres {
namespace {

/// A change to a column puts its table in doubt, and not everything that shares the column's name.
QStringList namesChanged(const Schema &before, const Schema &after)
{
    QStringList names;
    for (const Change &change : diff(before, after)) {
        const ChangeDescription described = describe(change);
        if (described.table)
            names << described.table->name;
        if (described.table && !described.isWholeTable && described.noun == nounOf(Column()))
            continue;
        const NamedObjectPtr object =
            after.object(described.id) ? after.object(described.id) : before.object(described.id);
        names << (object ? object->name : described.name.section('.', -1));
        if (described.verb == Verb::Rename)
            names << described.before.section('.', -1);
        for (const Index &index : described.isWholeTable ? described.table->indexes : QList<Index>())
            names << index.name;
    }
    names.removeAll(QString());
    names.removeDuplicates();
    return names;
}

} // namespace

std::vector<Finding> runUndecided(const Execution &run, const Span &span, const QString &reason,
                                  const std::function<void(const Execution &)> &work)
{
    Schema schema = run.schema;
    Connection connection = run.connection;
    // It starts with the findings so far, which say what is in doubt.
    std::vector<Finding> findings = run.findings;
    work({schema, connection, run.statement, findings, run.variables, run.depth, run.values});
    findings.erase(findings.begin(), findings.begin() + std::ssize(run.findings));

    if (const QStringList names = namesChanged(run.schema, schema); !names.isEmpty())
        run.giveUp(span, reason, names);
    std::vector<Finding> refusals;
    std::ranges::partition_copy(findings, std::back_inserter(refusals), std::back_inserter(run.findings),
                                [](const Finding &finding) { return finding.fault.has_value(); });
    return refusals;
}

} // namespace migrascope::sql::postgres
