#include "models/database/status/placing/prospect.h"

#include "models/schema/wording.h"
#include "models/source/tr.h"

namespace migrascope::database {

QString Prospect::labelOf(int migration) const
{
    const Migration &one = history.migrations.at(migration);
    return one.name.isEmpty() || one.name == one.id ? one.id : one.id + ' ' + one.name;
}

QString Prospect::pointText(int migration) const
{
    return migration < 0 ? Tr::tr("before the first migration") : Tr::tr("after %1").arg(labelOf(migration));
}

QSet<QString> findingsOf(const SchemaComparison &drift)
{
    QSet<QString> findings;
    for (const Change &change : drift.changes) {
        const ChangeDescription description = describe(change);
        findings << description.summary + '\n' + description.before + '\n' + description.after;
    }
    return findings;
}

QList<int> matchingPoints(const Prospect &prospect)
{
    QMultiHash<QString, qsizetype> liveWidths;
    for (const TablePtr &table : prospect.reading.catalog.tables())
        liveWidths.insert(table->name.toLower(), table->columns.size());

    // Comparing every point in full would cost the square of the history's size.
    QList<int> candidates;
    QSet<QString> everNamed;
    QSet<ObjectId> misfits;
    Schema previous;
    for (int point = -1; point < std::ssize(prospect.history.migrations); ++point) {
        const Schema expected = prospect.expectedAfter(point);
        Schema::forEachDifference(previous, expected, [&](ObjectId id) {
            misfits.remove(id);
            if (const NamedObjectPtr object = expected.object(id))
                everNamed << object->qualifiedName().toLower();
            const TablePtr table = expected.table(id);
            if (!table)
                return;
            everNamed << table->qualifiedName().toLower();
            if (table->kind == Table::Kind::Table && !table->hasUnknownColumns && !expected.doubtAbout(table->name) &&
                !prospect.runbook.isRunnersOwn(table->space, table->name) &&
                !liveWidths.contains(table->name.toLower(), table->columns.size()))
                misfits << id;
        });
        if (misfits.isEmpty())
            candidates << point;
        previous = expected;
    }

    const auto isForeign = [&](const Change &change) {
        const ChangeDescription description = describe(change);
        const QString name = description.table ? description.table->qualifiedName() : description.name;
        return description.verb == Verb::Add && !everNamed.contains(name.toLower());
    };
    // A table that the catalog has, and that a point is yet to make or has dropped, rules the point out.
    QStringList made;
    for (const TablePtr &table : prospect.reading.catalog.tables()) {
        if (everNamed.contains(table->qualifiedName().toLower()))
            made << table->qualifiedName();
    }
    candidates.removeIf([&](int point) {
        const Schema expected = prospect.expectedAfter(point);
        const auto isExpected = [&](const QString &name) {
            return !expected.isCertain() || expected.tableIgnoringCase(name);
        };
        return !std::ranges::all_of(std::as_const(made), isExpected) ||
               !std::ranges::all_of(prospect.driftFrom(expected).changes, isForeign);
    });
    return candidates;
}

} // namespace migrascope::database
