#include "models/schema/ddl/mysql/mysql_ddl.h"

#include "models/schema/ddl/mysql/object_sql.h"
#include "models/schema/ddl/mysql/table_change.h"
#include "models/schema/ddl/mysql/table_sql.h"
#include "models/schema/ddl/ordering.h"
#include "models/schema/ddl/quoting.h"

#include <ranges>

namespace migrascope::ddl::mysql {
namespace {

/// The changed tables that stay, and those whose foreign keys point at them.
std::vector<TableChange> changesIn(const Transition &transition)
{
    QList<ObjectId> ids = transition.keptTables();
    for (const ObjectId changed : transition.keptTables()) {
        for (const ObjectId id : transition.from.dependentsOf(changed)) {
            if (transition.from.table(id) && transition.to.table(id) && !ids.contains(id))
                ids << id;
        }
    }
    std::vector<TableChange> changes;
    for (const ObjectId id : std::as_const(ids))
        changes.emplace_back(transition, id);
    return changes;
}

Statements droppingTables(const Transition &transition)
{
    Statements loosening;
    Statements drops;
    const QList<TablePtr> tables = inReferenceOrder(transition.tablesOnlyIn(transition.from, transition.to));
    QSet<ObjectId> dropped;
    for (const TablePtr &table : std::views::reverse(tables)) {
        for (const Constraint &key : table->constraints) {
            if (dropped.contains(key.referencedTable.id))
                loosening << Statement{"ALTER TABLE " + nameSql(*table) + " DROP FOREIGN KEY " + nameSql(key.name)};
        }
        drops << Statement{"DROP TABLE " + nameSql(*table)};
        dropped << table->id;
    }
    return loosening + drops;
}

Statements renamingTables(const Transition &transition)
{
    Statements statements;
    QList<Renaming> renamings;
    QHash<QString, QString> spellings;
    const auto write = [&](const QString &from, const QString &to) {
        statements << Statement{"RENAME TABLE " + spellings.value(from, nameSql(from)) + " TO " +
                                spellings.value(to, nameSql(to))};
    };
    for (const ObjectId id : transition.changed) {
        const TablePtr was = transition.from.table(id);
        const TablePtr now = transition.to.table(id);
        if (!was || !now)
            continue;
        spellings.insert(was->qualifiedName(), nameSql(*was));
        spellings.insert(now->qualifiedName(), nameSql(*now));
        renamings << Renaming{was->qualifiedName(), now->qualifiedName(), write};
    }
    carryOutInOrder(renamings, transition.from.tableNames(), Qt::CaseSensitive);
    return statements;
}

/// A foreign key to a table that is yet to be made goes to `later`.
Statement creatingTable(const Transition &transition, const Table &table, const QSet<ObjectId> &made, Statements &later)
{
    QList<ObjectId> postponed;
    for (const Constraint &key : table.constraints) {
        const ObjectId target = key.referencedTable.id;
        if (isForeignKey(key) && !made.contains(target) && !transition.from.table(target)) {
            later << Statement{"ALTER TABLE " + nameSql(table) + " ADD " + constraintSql(transition.to, table, key)};
            postponed << key.id;
        }
    }
    return {tableSql(transition.to, table, postponed), {Key{table.id, 0}}};
}

} // namespace

Statements statementsFor(const Transition &transition)
{
    const std::vector<TableChange> changes = changesIn(transition);
    Statements statements = droppingObjects(transition);
    for (const TableChange &change : changes)
        statements << change.droppingConstraints();
    statements << droppingTables(transition) << makingEarlyObjects(transition) << renamingTables(transition);
    for (const TableChange &change : changes)
        statements << change.altering();
    QSet<ObjectId> made;
    Statements foreignKeys;
    for (const TablePtr &table : inReferenceOrder(transition.tablesOnlyIn(transition.to, transition.from))) {
        made << table->id;
        statements << creatingTable(transition, *table, made, foreignKeys);
    }
    for (const TableChange &change : changes)
        foreignKeys << change.addingConstraints();
    return statements + foreignKeys + makingLateObjects(transition) + keptDatabases(transition);
}

} // namespace migrascope::ddl::mysql
