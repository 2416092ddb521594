#include "models/schema/ddl/sqlite/table_change.h"

#include "models/schema/ddl/ordering.h"
#include "models/schema/ddl/quoting.h"
#include "models/schema/ddl/sqlite/table_sql.h"
#include "models/source/tr.h"

#include <algorithm>
#include <ranges>

namespace migrascope::ddl::sqlite {
namespace {

bool canAdd(const Column &column)
{
    return column.properties.value("generated") != u"stored" &&
           (!column.defaultValue || isConstant(*column.defaultValue));
}

/// The tables whose rows an enforced foreign key deletes or changes when this one is dropped.
QStringList cascadingChildren(const Schema &schema, ObjectId id)
{
    QStringList names;
    for (const ObjectId dependent : schema.dependentsOf(id) + QList{id}) {
        const TablePtr child = schema.table(dependent);
        const auto cascades = [&](const Constraint &key) {
            return key.referencedTable.id == id && key.onDelete != ReferentialAction::NoAction &&
                   key.onDelete != ReferentialAction::Restrict;
        };
        if (child && std::ranges::any_of(child->constraints, cascades))
            names << child->name;
    }
    return names;
}

} // namespace

TableChange::TableChange(const Transition &transition, ObjectId id)
    : m_transition(transition),
      m_old(*transition.from.table(id)),
      m_was(*transition.renamed.table(id)),
      m_now(*transition.to.table(id)),
      m_isRebuild(!canAlter())
{
}

bool TableChange::canAlter() const
{
    bool keepsAColumn = false;
    for (const Column &column : m_now.columns) {
        const Column *was = findPart(m_was.columns, column.id);
        if (was ? normalized(Dialect::Sqlite, columnSql(*was)) != normalized(Dialect::Sqlite, columnSql(column))
                : !canAdd(column))
            return false;
        keepsAColumn = keepsAColumn || (was && !was->properties.contains("generated"));
    }
    const auto shapes = [&](const Schema &schema, const Table &table) {
        QStringList texts;
        for (const Constraint &constraint : table.constraints) {
            const auto goes = [&](const Reference &column) { return !findPart(m_now.columns, column.id); };
            const Column *holder = columnHolding(table, constraint);
            const bool goesAlong =
                holder && !(findPart(m_was.columns, holder->id) && findPart(m_now.columns, holder->id));
            if (!goesAlong)
                texts << normalized(Dialect::Sqlite,
                                    constraintSql(schema, constraint) + constraint.properties.keys().join(' ')) +
                             (std::ranges::any_of(constraint.columns, goes) ? " goes" : "");
        }
        texts.sort();
        return texts;
    };
    return keepsAColumn && m_was.properties == m_now.properties &&
           shapes(m_transition.renamed, m_was) == shapes(m_transition.to, m_now);
}

bool TableChange::keepsIndex(const Index &index) const
{
    const Index *was = findPart(m_was.indexes, index.name);
    const Index *now = findPart(m_now.indexes, index.name);
    return was && now && std::ranges::equal(was->columns, now->columns, {}, &Reference::id, &Reference::id) &&
           normalized(Dialect::Sqlite, indexSql(m_now, *was)) == normalized(Dialect::Sqlite, indexSql(m_now, *now));
}

Statements TableChange::dropping() const
{
    Statements statements;
    for (const Index &index : m_old.indexes) {
        // A rebuild takes the indexes along, but another table may need the name before that.
        const TablePtr heir = m_transition.to.tableWithIndex({}, index.name);
        const bool isInTheWay = (heir && heir->id != id()) || m_transition.to.tableIgnoringCase(index.name);
        if (!index.backsConstraint && (m_isRebuild ? isInTheWay : !keepsIndex(index)))
            statements << Statement{"DROP INDEX " + nameSql(index.name)};
    }
    for (const Column &column : std::views::reverse(m_old.columns)) {
        if (!m_isRebuild && !findPart(m_now.columns, column.id))
            statements << Statement{"ALTER TABLE " + nameSql(m_old.name) + " DROP COLUMN " + nameSql(column.name)};
    }
    return statements;
}

Statements TableChange::altering() const
{
    Statements statements;
    const QString alter = "ALTER TABLE " + nameSql(m_now.name);
    const auto write = [&](const QString &from, const QString &to) {
        statements << Statement{alter + " RENAME COLUMN " + nameSql(from) + " TO " + nameSql(to)};
    };
    // A rebuild could rename them too, but the foreign keys of other tables would not follow.
    const bool renames = !m_isRebuild || !m_transition.from.dependentsOf(id()).isEmpty();
    const QStringList taken = m_old.columnNames() + m_now.columnNames();
    QList<Renaming> renamings;
    QHash<ObjectId, QString> presentNames;
    for (const Column &column : m_old.columns) {
        const Column *later = findPart(m_now.columns, column.id);
        const Column *heir = findPart(m_now.columns, column.name, Qt::CaseInsensitive);
        presentNames.insert(column.id, later && renames ? later->name : column.name);
        if (later && renames)
            renamings << Renaming{column.name, later->name, write};
        else if (renames && m_isRebuild && heir && findPart(m_old.columns, heir->id))
            renamings << Renaming{column.name, spareName(column.name, taken), write};
    }
    carryOutInOrder(renamings, taken, Qt::CaseInsensitive);
    if (m_isRebuild)
        return statements + rebuilding(presentNames);
    for (const Column &column : m_now.columns) {
        if (!findPart(m_old.columns, column.id))
            statements << Statement{alter + " ADD COLUMN " + columnSql(m_transition.to, m_now, column),
                                    {Key{id(), column.id}}};
    }
    return statements;
}

Statements TableChange::rebuilding(const QHash<ObjectId, QString> &presentNames) const
{
    const QString spare = spareName(m_now.name, m_transition.from.tableNames() + m_transition.to.tableNames());
    Statement creation{tableSql(m_transition.to, m_now, spare)};
    QStringList targets;
    QStringList sources;
    for (const Column &column : m_now.columns) {
        (presentNames.contains(column.id) ? creation.alters : creation.makes) << Key{id(), column.id};
        if (presentNames.contains(column.id) && !column.properties.contains("generated")) {
            targets << nameSql(column.name);
            sources << nameSql(presentNames.value(column.id));
        }
    }
    Statements statements{creation};
    if (!targets.isEmpty())
        statements << Statement{"INSERT INTO " + nameSql(spare) + " (" + targets.join(", ") + ")\nSELECT " +
                                sources.join(", ") + " FROM " + nameSql(m_now.name)};
    statements << Statement{"DROP TABLE " + nameSql(m_now.name)};
    if (const QStringList children = cascadingChildren(m_transition.to, id()); !children.isEmpty()) {
        const QString message = Tr::tr(
            R"(Run this with foreign keys off, which cannot be set inside a transaction. With them on, dropping "%1" deletes or changes rows of "%2".)");
        statements.last().caveats << Caveat{Caveat::Kind::MayFail, m_now.name,
                                            message.arg(m_now.name, children.join(R"(", ")"))};
    }
    return statements << Statement{"ALTER TABLE " + nameSql(spare) + " RENAME TO " + nameSql(m_now.name)};
}

Statements TableChange::addingIndexes() const
{
    Statements statements;
    for (const Index &index : m_now.indexes) {
        if (!index.backsConstraint && (m_isRebuild || !keepsIndex(index)))
            statements << Statement{indexSql(m_now, index), {Key{id(), index.id}}};
    }
    return statements;
}

} // namespace migrascope::ddl::sqlite
