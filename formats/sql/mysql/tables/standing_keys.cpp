#include "formats/sql/mysql/tables/table_edit.h"

namespace migrascope::sql::mysql {
namespace {

/// Types that InnoDB stores alike. It does not compare the lengths of strings.
QString storageOf(const ColumnType &type)
{
    if (type.isInteger())
        return type.base + (type.isUnsigned ? " unsigned" : "");
    if (type.hasLabels() || type.base == "year")
        return "tinyint unsigned";
    if (type.base == "date")
        return "mediumint";
    if (type.hasCharacterSet())
        return "text";
    return type.base == "float" || type.base == "double" ? type.base : "bytes";
}

bool differs(const QString &left, const QString &right)
{
    return !left.isEmpty() && !right.isEmpty() && left != right;
}

/// InnoDB can order the rows by it, as it does by a primary key.
bool isClustered(const Table &table, const Index &index)
{
    return index.unique && std::ranges::none_of(index.columns, [&](const Reference &key) {
               const Column *column = findPart(table.columns, key.id);
               return !column || column->nullable;
           });
}

/// The statement cannot be carried out in place.
bool copiesTable(const TableEdit &edit)
{
    const Table &table = edit.table;
    const auto changes = [&](const Column &column) {
        const Column *old = findPart(edit.before.columns, column.id);
        const bool counts = column.properties.contains("auto_increment");
        return old ? old->type != column.type || (counts && !old->properties.contains("auto_increment")) : counts;
    };
    const auto isHashed = [&](const Index &index) { return index.unique && isOverlong(table, index); };
    return !edit.changes.checks.empty() || !edit.changes.foreignKeys.empty() ||
           (edit.before.primaryKey() && !table.primaryKey()) || std::ranges::any_of(table.columns, changes) ||
           std::ranges::any_of(table.indexes, isHashed);
}

/// One end of a foreign key that was there before the statement, in the table that is being changed.
class KeyEnd {
public:
    KeyEnd(const TableEdit &edit, const Table &child, const Constraint &key, bool isChild)
        : m_edit(edit),
          m_child(child),
          m_key(key),
          m_isChild(isChild),
          m_own(isChild ? key.columns : key.referencedColumns)
    {
    }

    /// False if it has lost a column.
    bool check() const
    {
        QStringList names;
        for (qsizetype i = 0; i < m_own.size(); ++i) {
            const Column *old = findPart(m_edit.before.columns, m_own.at(i).id);
            if (!old)
                return true;
            const Column *column = findPart(m_edit.table.columns, old->id);
            if (!column) {
                refuse(old->name,
                       Tr::tr(R"(Column "%1" cannot be dropped, because the foreign key "%2" of "%3" needs it)"));
                return false;
            }
            checkColumn(*old, *column, i);
            if (old->name != column->name && copiesTable(m_edit)) {
                m_edit.run.mayRefuse(
                    rule::dependentObject, m_edit.placeOf(old->name),
                    Tr::tr("Column \"%1\" of a foreign key is renamed by a statement that may copy the table")
                        .arg(old->name),
                    Tr::tr("The server cannot do both at once. Rename it in a statement of its own."));
            }
            names << column->name;
        }
        const Index *index = indexServing(m_edit.before, namesOf(m_own));
        if (index && !indexServing(m_edit.table, names) && m_edit.run.connection.checksForeignKeys())
            refuseLossOf(*index);
        if (!keepsForeignKeys(m_edit.table) && keepsForeignKeys(m_edit.before))
            refuse(m_edit.table.name,
                   Tr::tr(R"(Table "%1" must stay with InnoDB, because the foreign key "%2" of "%3" needs it)"));
        return true;
    }

private:
    void refuse(const QString &name, const QString &pattern) const
    {
        refuseWith(name, pattern.arg(name, m_key.name, m_child.name));
    }

    void refuseLossOf(const Index &index) const
    {
        const QString message = Tr::tr(R"(Index "%1" cannot be dropped, because the foreign key "%2" of "%3" needs it)")
                                    .arg(index.name, m_key.name, m_child.name);
        if (isClustered(m_edit.before, index) && std::ranges::any_of(m_edit.table.indexes, [&](const Index &other) {
                return isClustered(m_edit.table, other);
            })) {
            m_edit.run.mayRefuse(
                rule::dependentObject, m_edit.placeOf(index.name), message,
                Tr::tr("MySQL refuses this. MariaDB may accept it, and leave the foreign key without an index."));
        } else {
            refuseWith(index.name, message);
        }
    }

    void refuseWith(const QString &name, const QString &message) const
    {
        const size_t known = m_edit.run.findings.size();
        refuseForKey(m_edit.run, m_child, rule::dependentObject, m_edit.placeOf(name), message,
                     Tr::tr("Drop the foreign key first."));
        m_edit.run.findings[known].subjects << m_edit.table.name;
    }

    void checkColumn(const Column &old, const Column &column, qsizetype position) const
    {
        const bool setsNull =
            m_key.onDelete == ReferentialAction::SetNull || m_key.onUpdate == ReferentialAction::SetNull;
        if (m_isChild && setsNull && old.nullable && !column.nullable)
            return refuse(
                old.name,
                Tr::tr(R"(Column "%1" cannot be NOT NULL, because the foreign key "%2" of "%3" sets it to null)"));
        const bool isSame = old.type == column.type &&
                            (!ColumnType::of(old.type).hasCharacterSet() ||
                             (!differs(characterSetOf(m_edit.before, old), characterSetOf(m_edit.table, column)) &&
                              !differs(collationOf(m_edit.before, old), collationOf(m_edit.table, column))));
        if (isSame && old.nullable == column.nullable)
            return;
        const ObjectId otherId = m_isChild ? m_key.referencedTable.id : m_child.id;
        const TablePtr stored = m_edit.run.schema.table(otherId);
        const Table *other = otherId == m_edit.table.id ? &m_edit.table : stored.get();
        const Reference partner = (m_isChild ? m_key.referencedColumns : m_key.columns).value(position);
        const Column *otherColumn = other ? findPart(other->columns, partner.id) : nullptr;
        const Column *storedColumn = stored ? findPart(stored->columns, partner.id) : nullptr;
        if (storedColumn &&
            (m_isChild ? cascadesNull(m_key, column, *storedColumn) : cascadesNull(m_key, *storedColumn, column))) {
            m_edit.run.onlyMariaDbRefuses(
                rule::dependentObject, m_edit.placeOf(old.name),
                Tr::tr("The foreign key \"%1\" could cascade a null into a column that is NOT NULL").arg(m_key.name));
        }
        if (isSame)
            return;
        const QString message = Tr::tr(R"(The type of "%1" changes, but the foreign key "%2" of "%3" uses it)")
                                    .arg(old.name, m_key.name, m_child.name);
        const bool breaks = otherColumn && !mismatchBetween(m_edit.table, column, *other, *otherColumn).isEmpty();
        if (breaks && m_edit.run.connection.checksForeignKeys())
            refuseWith(old.name, message);
        else
            m_edit.run.mayRefuse(
                rule::dependentObject, m_edit.placeOf(old.name), message,
                Tr::tr(
                    "Some versions of MySQL and MariaDB refuse this. Drop the foreign key first, and add it again."));
    }

    const TableEdit &m_edit;
    const Table &m_child;
    const Constraint &m_key;
    bool m_isChild;
    const QList<Reference> &m_own;
};

/// MariaDB still sees the referenced end of a key that the statement drops.
void checkDroppedSelfReferences(const TableEdit &edit)
{
    const size_t known = edit.run.findings.size();
    const bool wasRefused = edit.run.hasErrorSince(0);
    for (const Constraint &key : edit.before.constraints) {
        if (!wasRefused && key.referencedTable.id == edit.table.id && !findPart(edit.table.constraints, key.id))
            KeyEnd(edit, edit.table, key, false).check();
    }
    edit.run.softenSince(known, Tr::tr("MariaDB refuses this unless an earlier statement drops the foreign key."));
}

/// Keys of other tables are not looked at for a statement that only adds.
bool mayHurtKeys(const TableEdit &edit)
{
    const TableChanges &changes = edit.changes;
    return edit.isNew() || !changes.removals.empty() || changes.options.convertsColumns ||
           !keepsForeignKeys(edit.table) ||
           std::ranges::any_of(changes.columns, [](const ColumnSpec &column) { return !column.replaces.isEmpty(); });
}

} // namespace

QString mismatchBetween(const Table &child, const Column &column, const Table &parent, const Column &referenced)
{
    const ColumnType type = ColumnType::of(column.type);
    const ColumnType referencedType = ColumnType::of(referenced.type);
    if (type.base.isEmpty() || referencedType.base.isEmpty())
        return {};
    if (type.isLongString() || referencedType.isLongString() || storageOf(type) != storageOf(referencedType)) {
        return Tr::tr(R"(Column "%1" is of type %2, and cannot refer to "%3" of type %4)")
            .arg(column.name, column.type, referenced.name, referenced.type);
    }
    if (storageOf(type) == "text" && (differs(characterSetOf(child, column), characterSetOf(parent, referenced)) ||
                                      differs(collationOf(child, column), collationOf(parent, referenced)))) {
        return Tr::tr(R"(Column "%1" cannot refer to "%2", which has another character set or collation)")
            .arg(column.name, referenced.name);
    }
    return {};
}

bool cascadesNull(const Constraint &key, const Column &column, const Column &referenced)
{
    return key.onUpdate == ReferentialAction::Cascade && !column.nullable && referenced.nullable;
}

QList<std::pair<TablePtr, Constraint>> keysReferringTo(const Schema &schema, const Table &table)
{
    QList<std::pair<TablePtr, Constraint>> keys;
    if (isTemporary(table))
        return keys;
    for (const ObjectId id : schema.dependentsOf(table.id)) {
        const TablePtr child = schema.table(id);
        if (!child)
            continue;
        for (const Constraint &key : child->constraints) {
            if (key.kind == Constraint::Kind::ForeignKey && key.referencedTable.id == table.id)
                keys.emplaceBack(child, key);
        }
    }
    return keys;
}

void checkStandingKeys(TableEdit &edit)
{
    QList<Constraint> &constraints = edit.table.constraints;
    for (qsizetype i = 0; i < constraints.size(); ++i) {
        const Constraint key = constraints.at(i);
        if (key.kind != Constraint::Kind::ForeignKey)
            continue;
        const bool stands = KeyEnd(edit, edit.table, key, true).check() &&
                            (key.referencedTable.id != edit.table.id || KeyEnd(edit, edit.table, key, false).check());
        if (!stands)
            constraints.removeAt(i--);
    }
    if (!mayHurtKeys(edit))
        return;
    checkDroppedSelfReferences(edit);
    // One key is reason enough.
    const size_t known = edit.run.findings.size();
    for (const auto &[child, key] : keysReferringTo(edit.run.schema, edit.table)) {
        if (!edit.run.hasErrorSince(known))
            KeyEnd(edit, *child, key, false).check();
    }
}

} // namespace migrascope::sql::mysql
