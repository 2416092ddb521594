#include "models/schema/ddl/sqlite/sqlite_ddl.h"

#include "models/schema/ddl/ordering.h"
#include "models/schema/ddl/sqlite/table_change.h"
#include "models/schema/ddl/sqlite/table_sql.h"

#include <algorithm>
#include <ranges>

namespace migrascope::ddl::sqlite {
namespace {

struct Texts {
    QList<TablePtr> views{};
    QList<NamedObjectPtr> triggers{};
};

/// The statement of a view or trigger; nothing for anything else.
QString textOf(const Schema &schema, ObjectId id)
{
    if (const TablePtr table = schema.table(id))
        return table->isView() ? viewSql(*table) : QString();
    const NamedObjectPtr object = schema.object(id);
    return object && object->kind == NamedObject::Kind::Trigger ? object->definition : QString();
}

/// The views and triggers that differ, and those that name something which is missing for a while: they would go with
/// it, or make every ALTER TABLE fail meanwhile.
QSet<ObjectId> remadeIn(const Transition &transition, const std::vector<TableChange> &changes)
{
    QSet<ObjectId> remade;
    QStringList missing;
    for (const TableChange &change : changes) {
        if (change.isRebuild())
            missing << transition.from.table(change.id())->name << transition.to.table(change.id())->name;
    }
    for (const ObjectId id : transition.changed) {
        const bool differs = textOf(transition.from, id) != textOf(transition.to, id);
        if (differs)
            remade << id;
        for (const TablePtr &table : {transition.from.table(id), transition.to.table(id)}) {
            if (table && (differs || !transition.from.table(id) || !transition.to.table(id)))
                missing << table->name;
        }
    }
    QHash<ObjectId, QSet<QString>> words;
    Schema::forEachDifference({}, transition.from, [&](ObjectId id) {
        if (const QString text = textOf(transition.from, id); !text.isEmpty())
            words.insert(id, wordsIn(text));
    });
    for (qsizetype i = 0; i < missing.size(); ++i) {
        const QSet<QString> name = wordsIn(missing[i]);
        for (auto each = words.cbegin(); each != words.cend(); ++each) {
            if (remade.contains(each.key()) || !each->contains(name))
                continue;
            remade << each.key();
            if (const TablePtr view = transition.from.table(each.key()))
                missing << view->name;
        }
    }
    return remade;
}

Texts textsAmong(const Schema &schema, const QSet<ObjectId> &ids)
{
    QList<ObjectId> oldestFirst = ids.values();
    std::ranges::sort(oldestFirst);
    Texts texts;
    for (const ObjectId id : std::as_const(oldestFirst)) {
        if (schema.table(id))
            texts.views << schema.table(id);
        else if (schema.object(id))
            texts.triggers << schema.object(id);
    }
    texts.views = inMentionOrder(texts.views);
    return texts;
}

QList<TablePtr> ownTablesOnlyIn(const Transition &transition, const Schema &one, const Schema &other)
{
    QList<TablePtr> tables = transition.tablesOnlyIn(one, other);
    tables.removeIf([&](const TablePtr &table) { return isShadowTable(one, *table); });
    return inReferenceOrder(tables);
}

Statements droppingAll(const Transition &transition, const Texts &texts)
{
    Statements statements;
    for (const NamedObjectPtr &trigger : std::views::reverse(texts.triggers))
        statements << Statement{"DROP TRIGGER " + nameSql(trigger->name)};
    for (const TablePtr &view : std::views::reverse(texts.views))
        statements << Statement{"DROP VIEW " + nameSql(view->name)};
    const QList<TablePtr> tables = ownTablesOnlyIn(transition, transition.from, transition.to);
    for (const TablePtr &table : std::views::reverse(tables))
        statements << Statement{"DROP TABLE " + nameSql(table->name)};
    return statements;
}

Statements renamingAll(const Transition &transition, const std::vector<TableChange> &changes)
{
    Statements statements;
    const auto write = [&](const QString &from, const QString &to) {
        statements << Statement{"ALTER TABLE " + nameSql(from) + " RENAME TO " + nameSql(to)};
    };
    QList<Renaming> renamings;
    for (const TableChange &change : changes)
        renamings << Renaming{transition.from.table(change.id())->name, transition.to.table(change.id())->name, write};
    carryOutInOrder(renamings, transition.from.tableNames(), Qt::CaseInsensitive);
    return statements;
}

Statements creatingTables(const Transition &transition)
{
    Statements statements;
    for (const TablePtr &table : ownTablesOnlyIn(transition, transition.to, transition.from)) {
        statements << Statement{tableSql(transition.to, *table, table->name), {Key{table->id, 0}}};
        for (const Index &index : table->indexes) {
            if (!index.backsConstraint)
                statements << Statement{indexSql(*table, index), {Key{table->id, index.id}}};
        }
    }
    return statements;
}

Statements creatingTexts(const Texts &texts)
{
    Statements statements;
    for (const TablePtr &view : texts.views)
        statements << Statement{viewSql(*view), {Key{view->id, 0}}};
    for (const NamedObjectPtr &trigger : texts.triggers)
        statements << Statement{trigger->definition, {Key{trigger->id, 0}}};
    return statements;
}

bool rebuildsAParent(const Transition &transition, const TableChange &change)
{
    return change.isRebuild() &&
           std::ranges::any_of(transition.to.dependentsOf(change.id()) << change.id(), [&](ObjectId id) {
               const TablePtr table = transition.to.table(id);
               return table && std::ranges::any_of(table->constraints, [&](const Constraint &key) {
                          return key.referencedTable.id == change.id();
                      });
           });
}

} // namespace

Statements statementsFor(const Transition &transition)
{
    std::vector<TableChange> changes;
    QList<TablePtr> kept;
    for (const ObjectId id : transition.keptTables())
        kept << transition.to.table(id);
    // With foreign keys on, rows can be copied only to a table whose targets are there, with their unique indexes.
    for (const TablePtr &table : inReferenceOrder(kept)) {
        if (!isShadowTable(transition.to, *table))
            changes.emplace_back(transition, table->id);
    }
    const QSet<ObjectId> remade = remadeIn(transition, changes);
    Statements statements = droppingAll(transition, textsAmong(transition.from, remade));
    for (const TableChange &change : changes)
        statements << change.dropping();
    statements << renamingAll(transition, changes) << creatingTables(transition);
    // Unlike foreign_keys, this can be set inside a transaction. Turning it off forgets the rows orphaned meanwhile.
    const bool defers =
        std::ranges::any_of(changes, [&](const TableChange &change) { return rebuildsAParent(transition, change); });
    if (defers)
        statements << Statement{"PRAGMA defer_foreign_keys = ON"};
    for (const TableChange &change : changes)
        statements << change.altering() << change.addingIndexes();
    if (defers)
        statements << Statement{"PRAGMA defer_foreign_keys = OFF"};
    return statements + creatingTexts(textsAmong(transition.to, remade));
}

} // namespace migrascope::ddl::sqlite
