#include "models/schema/ddl/mysql/table_change.h"

#include "models/schema/ddl/mysql/table_sql.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::ddl::mysql {
namespace {

QString alterTableSql(const Table &table, const QStringList &clauses)
{
    return "ALTER TABLE " + nameSql(table) + (clauses.size() == 1 ? " " : "\n    ") + clauses.join(",\n    ");
}

QList<ObjectId> idsOf(const QList<Reference> &columns)
{
    QList<ObjectId> ids;
    for (const Reference &column : columns)
        ids << column.id;
    return ids;
}

} // namespace

TableChange::TableChange(const Transition &transition, ObjectId id)
    : m_transition(transition),
      m_old(*transition.from.table(id)),
      m_was(*transition.renamed.table(id)),
      m_now(*transition.to.table(id))
{
}

bool TableChange::redefines(ObjectId column) const
{
    const Column *was = findPart(m_was.columns, column);
    const Column *now = findPart(m_now.columns, column);
    if (!was || !now)
        return true;
    // A constant default can be changed by itself, which leaves the foreign keys alone.
    Column start = *was;
    const bool isConstant = !now->defaultValue || !groupIn(*now->defaultValue, R"(^(['\d-]))").isEmpty();
    if (isConstant && findPart(m_old.columns, column)->name == now->name && (now->defaultValue || !now->nullable))
        start.defaultValue = now->defaultValue;
    return shapeOf(m_was, start) != shapeOf(m_now, *now);
}

bool TableChange::keepsIndex(ObjectId id) const
{
    const Index *was = findPart(m_was.indexes, id);
    const Index *now = findPart(m_now.indexes, id);
    if (!was || !now || idsOf(was->columns) != idsOf(now->columns))
        return false;
    Index renamed = *was;
    renamed.name = now->name;
    const Index *holder = findPart(m_was.indexes, now->name, Qt::CaseInsensitive);
    if (indexSql(renamed) != indexSql(*now) || (holder && holder->id != id))
        return false;
    // An index that a foreign key made gives way to any new one that could serve in its place.
    const auto displaces = [&](const auto &part, const auto &earlier) {
        return !findPart(earlier, part.id) && idsOf(part.columns).mid(0, now->columns.size()) == idsOf(now->columns);
    };
    return !was->properties.contains("implicit") ||
           std::ranges::none_of(m_now.indexes, [&](const Index &other) { return displaces(other, m_was.indexes); });
}

bool TableChange::unsettles(const Reference &column) const
{
    const auto startsWithIt = [&](const Index &index) { return index.columns.value(0).id == column.id; };
    const auto isLost = [&](const Index &index) { return startsWithIt(index) && !keepsIndex(index.id); };
    const auto stillServes = [&](const Index &index) { return startsWithIt(index) && keepsIndex(index.id); };
    return redefines(column.id) || m_was.properties.value("engine") != m_now.properties.value("engine") ||
           (std::ranges::any_of(m_was.indexes, isLost) && std::ranges::none_of(m_was.indexes, stillServes));
}

bool TableChange::remakes(const Constraint &constraint) const
{
    const Constraint *was = findPart(m_was.constraints, constraint.id);
    const Constraint *now = findPart(m_now.constraints, constraint.id);
    if (!was || !now || was->name != now->name || was->referencedTable.id != now->referencedTable.id ||
        idsOf(was->columns) != idsOf(now->columns) || idsOf(was->referencedColumns) != idsOf(now->referencedColumns))
        return true;
    if (normalized(Dialect::MySql, constraintSql(m_transition.renamed, m_now, *was)) !=
        normalized(Dialect::MySql, constraintSql(m_transition.to, m_now, *now)))
        return true;
    if (!isForeignKey(constraint))
        return false;
    const auto isUnsettled = [](const TableChange &change, const QList<Reference> &columns) {
        const auto servesAll = [&](const Index &index) {
            return idsOf(index.columns).mid(0, columns.size()) == idsOf(columns);
        };
        const auto stillServes = [&](const Index &index) { return servesAll(index) && change.keepsIndex(index.id); };
        return std::ranges::any_of(columns, [&](const Reference &column) { return change.unsettles(column); }) ||
               (std::ranges::any_of(change.m_was.indexes, servesAll) &&
                std::ranges::none_of(change.m_was.indexes, stillServes));
    };
    return isUnsettled(*this, was->columns) ||
           (was->referencedTable.id != 0 &&
            isUnsettled(TableChange(m_transition, was->referencedTable.id), was->referencedColumns));
}

Statements TableChange::droppingConstraints() const
{
    Statements statements;
    for (const Constraint &constraint : m_old.constraints) {
        if ((!isForeignKey(constraint) && !isTableCheck(constraint)) || !remakes(constraint))
            continue;
        const QString clause = isForeignKey(constraint) ? "DROP FOREIGN KEY " : "DROP CONSTRAINT ";
        statements << Statement{alterTableSql(m_old, {clause + nameSql(constraint.name)})};
        if (hasMadeUpName(constraint)) {
            const QString message =
                Tr::tr(R"("%1" is MariaDB's name for this check. On MySQL, write its name there, such as "%2".)");
            statements.last().caveats << Caveat{Caveat::Kind::MayFail, qualify(m_now.qualifiedName(), constraint.name),
                                                message.arg(constraint.name, m_old.name + "_chk_1")};
        }
    }
    return statements;
}

QStringList TableChange::indexRemovals() const
{
    QStringList clauses;
    for (const Index &index : m_was.indexes) {
        if (!keepsIndex(index.id))
            clauses << (index.backsConstraint ? "DROP PRIMARY KEY" : "DROP INDEX " + nameSql(index.name));
        else if (const QString name = findPart(m_now.indexes, index.id)->name; name != index.name)
            clauses << "RENAME INDEX " + nameSql(index.name) + " TO " + nameSql(name);
    }
    return clauses;
}

QStringList TableChange::columnClauses(Statement &statement) const
{
    QStringList clauses;
    for (const Column &column : m_old.columns) {
        if (!findPart(m_now.columns, column.id))
            clauses << "DROP COLUMN " + nameSql(column.name);
    }
    QString place = " FIRST";
    for (const Column &column : m_now.columns) {
        const Column *old = findPart(m_old.columns, column.id);
        if (!old) {
            clauses << "ADD COLUMN " + columnSql(m_now, column) + place;
            statement.makes << Key{m_now.id, column.id};
        } else if (redefines(column.id)) {
            clauses << (old->name == column.name ? "MODIFY COLUMN " : "CHANGE COLUMN " + nameSql(old->name) + ' ') +
                           columnSql(m_now, column);
            statement.alters << Key{m_now.id, column.id};
        } else if (old->name != column.name) {
            clauses << "RENAME COLUMN " + nameSql(old->name) + " TO " + nameSql(column.name);
        } else if (old->defaultValue != column.defaultValue) {
            clauses << "ALTER COLUMN " + nameSql(column.name) +
                           (column.defaultValue ? " SET DEFAULT " + *column.defaultValue : " DROP DEFAULT");
        }
        place = " AFTER " + nameSql(column.name);
    }
    return clauses;
}

QStringList TableChange::indexAdditions() const
{
    QStringList clauses;
    for (const Index &index : m_now.indexes) {
        if (const Constraint *key = keyMaking(m_now, index); !keepsIndex(index.id) && !(key && remakes(*key)))
            clauses << "ADD " + indexSql(index);
    }
    return clauses;
}

Statements TableChange::altering() const
{
    Statement statement;
    const QStringList clauses =
        indexRemovals() + columnClauses(statement) + indexAdditions() + optionsSql(m_was, m_now);
    statement.sql = alterTableSql(m_now, clauses);
    if (m_was.properties.contains("character set") && !m_now.properties.contains("character set")) {
        statement.caveats << Caveat{
            Caveat::Kind::MayFail, m_now.qualifiedName(),
            Tr::tr(
                R"(Table "%1" had the database's character set. Write its name for DEFAULT, which MySQL 8 does not take.)")
                .arg(m_now.qualifiedName())};
    }
    Statements statements = clauses.isEmpty() ? Statements() : Statements{statement};
    if (partitioningSql(m_old) == partitioningSql(m_now))
        return statements;
    if (m_old.properties.contains("partition by"))
        statements.prepend(Statement{alterTableSql(m_now, {"REMOVE PARTITIONING"})});
    if (m_now.properties.contains("partition by"))
        statements << Statement{alterTableSql(m_now, {partitioningSql(m_now)}), {Key{m_now.id, 0}}};
    return statements;
}

Statements TableChange::addingConstraints() const
{
    Statements statements;
    for (const Constraint &constraint : m_now.constraints) {
        if ((!isForeignKey(constraint) && !isTableCheck(constraint)) || !remakes(constraint))
            continue;
        const QStringList clauses{"ADD " + constraintSql(m_transition.to, m_now, constraint)};
        // The key would put an index of its own name in the place of one that an earlier key made.
        for (const Index &index : m_now.indexes) {
            if (isForeignKey(constraint) && index.properties.contains("implicit") && keepsIndex(index.id) &&
                index.name != constraint.name &&
                idsOf(constraint.columns).mid(0, index.columns.size()) == idsOf(index.columns))
                statements << Statement{
                    alterTableSql(m_now, {"DROP INDEX " + nameSql(index.name), "ADD " + indexSql(index)})};
        }
        statements << Statement{alterTableSql(m_now, clauses), {Key{m_now.id, constraint.id}}};
    }
    return statements;
}

} // namespace migrascope::ddl::mysql
