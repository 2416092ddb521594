#include "models/database/status/drift.h"

#include "models/database/catalog_outlook.h"
#include "models/database/status/comparing/scope.h"
#include "models/database/status/comparing/settling.h"
#include "models/schema/alignment.h"
#include "models/schema/applying.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

#include <QFileInfo>

namespace migrascope::database {
namespace {

QString firstFewOf(const QStringList &items)
{
    constexpr int shown = 5;
    const QString first = items.mid(0, shown).join("; ");
    return items.size() <= shown
               ? first
               : Tr::tr("%1; and %n more", nullptr, static_cast<int>(items.size()) - shown).arg(first);
}

const Doubt *doubtAboutChange(const Schema &expected, const Change &change)
{
    return std::visit(
        [&]<Verb Action, typename Part>(const ChangeOf<Action, Part> &each) {
            const Part &part = each.after ? *each.after : *each.before;
            QStringList names;
            // A statement that changes a column names its table too.
            if (!std::is_same_v<Part, Column>)
                names << part.name << (each.before ? each.before->name : part.name);
            if (each.table)
                names << each.table->name;
            const Doubt *doubt = nullptr;
            for (const QString &name : std::as_const(names))
                doubt = doubt ? doubt : expected.doubtAbout(name);
            return doubt;
        },
        change);
}

/// The role's rights may be why it is missing.
bool mayBeHidden(const Change &change, const CatalogOutlook &outlook)
{
    if (const auto *dropped = std::get_if<DropObject>(&change)) {
        const NamedObject &object = *dropped->before;
        if (object.kind == NamedObject::Kind::Function)
            return object.category == Tr::tr("event") ? outlook.mayMissEvents : outlook.mayMissRoutines;
        return object.kind == NamedObject::Kind::Trigger ? outlook.mayMissTriggers : outlook.mayMissTables;
    }
    return outlook.mayMissTables && std::visit([](const auto &each) { return each.verb == Verb::Drop; }, change);
}

/// Takes back the differences that prove nothing, and tells of them.
void excuse(SchemaComparison &drift, const CatalogOutlook &outlook)
{
    QStringList hidden;
    QStringList doubted;
    Span cause;
    for (const Change &change : diff(drift.before, drift.after)) {
        if (mayBeHidden(change, outlook)) {
            const ChangeDescription description = describe(change);
            hidden << description.noun + ' ' + description.name;
        } else if (const Doubt *doubt = doubtAboutChange(drift.before, change)) {
            doubted << describe(change).summary;
            cause = doubt->cause;
        } else {
            continue;
        }
        revert(drift.after, change);
    }
    if (!hidden.isEmpty())
        drift.caveats << Tr::tr("This role may lack the right to see these, so they are not called missing: %1.")
                             .arg(firstFewOf(hidden));
    if (doubted.isEmpty())
        return;
    const QString place =
        cause.isValid() ? QString(" (%1:%2)").arg(QFileInfo(cause.file->path()).fileName()).arg(cause.start().line)
                        : QString();
    drift.caveats << Tr::tr("A statement that was not analysed%1 may explain these, so they are not called drift: %2.")
                         .arg(place, firstFewOf(doubted));
}

/// Without what no catalog of the connected database is bound to list.
Schema comparablePartOf(Schema expected)
{
    for (const TablePtr &table : expected.tables()) {
        if (table->properties.contains("temporary"))
            expected.remove(table->id);
    }
    for (const NamedObjectPtr &object : expected.objects()) {
        if (object->properties.contains("provided"))
            expected.remove(object->id);
    }
    return expected;
}

/// A MySQL catalog is that of one database.
void removeOtherDatabases(Schema &expected, QStringList &caveats)
{
    QStringList names;
    for (const TablePtr &table : expected.tables()) {
        if (!table->space.isEmpty()) {
            names << table->space;
            expected.remove(table->id);
        }
    }
    for (const NamedObjectPtr &object : expected.objects()) {
        if (!object->space.isEmpty() || object->kind == NamedObject::Kind::Namespace)
            expected.remove(object->id);
    }
    names.removeDuplicates();
    if (!names.isEmpty())
        caveats << Tr::tr("Tables in other databases are not compared: %1.").arg(firstFewOf(names));
}

} // namespace

SchemaComparison driftOf(const Schema &expected, const Schema &catalog, Dialect dialect, const Runbook &runbook)
{
    SchemaComparison drift;
    drift.before = comparablePartOf(withoutRunnersOwn(expected, runbook));
    if (dialect == Dialect::MySql)
        removeOtherDatabases(drift.before, drift.caveats);
    const Schema live = withoutRunnersOwn(historysPartOf(catalog, expected, drift.caveats), runbook);
    const auto sensitivity = dialect == Dialect::Postgres ? Qt::CaseSensitive : Qt::CaseInsensitive;
    const Settled settled = settle(drift.before, alignedTo(drift.before, live, sensitivity), dialect);
    drift.after = settled.schema;
    excuse(drift, CatalogOutlook::of(catalog));
    drift.changes = diff(drift.before, drift.after);
    if (!settled.uncompared.isEmpty()) {
        drift.caveats
            << Tr::tr("These are there, but the engine rewrites or withholds their text, so it was not compared: %1.")
                   .arg(firstFewOf(settled.uncompared));
    }
    return drift;
}

SchemaComparison compareCatalogs(const Schema &before, const Schema &after, const Runbook &runbook,
                                 const Changes &renames)
{
    SchemaComparison comparison;
    comparison.before = withoutRunnersOwn(before, runbook);
    comparison.after = alignedTo(comparison.before, withoutRunnersOwn(after, runbook), Qt::CaseSensitive, renames);
    comparison.changes = diff(comparison.before, comparison.after);
    return comparison;
}

} // namespace migrascope::database
