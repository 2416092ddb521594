#include "formats/sql/sqlite/mirror.h"

#include "formats/sql/sqlite/table_reader.h"

#include <QRegularExpression>

namespace migrascope::sql::sqlite {
namespace {

QString columnList(const QList<Reference> &columns)
{
    QStringList names = namesOf(columns);
    std::ranges::transform(names, names.begin(), quotedName);
    return '(' + names.join(", ") + ')';
}

/// A default is only there to let a row be inserted without the column; the schema keeps the real one.
QString createSql(const Table &table)
{
    static const QRegularExpression plainType(R"(^[A-Za-z_][\w ]*(\([\d, ]+\))?$)");
    QStringList parts;
    for (const Column &column : table.columns)
        parts << quotedName(column.name) + ' ' + (plainType.match(column.type).hasMatch() ? column.type : QString()) +
                     (column.defaultValue ? " DEFAULT 0" : "");
    for (const Constraint &key : table.constraints) {
        if (key.kind == Constraint::Kind::PrimaryKey || key.kind == Constraint::Kind::Unique)
            parts << (key.kind == Constraint::Kind::Unique ? "UNIQUE " : "PRIMARY KEY ") + columnList(key.columns);
        if (key.kind == Constraint::Kind::ForeignKey) {
            parts << QString("FOREIGN KEY %1 REFERENCES %2 %3 ON DELETE %4 ON UPDATE %5")
                         .arg(columnList(key.columns), quotedName(key.referencedTable.name),
                              key.referencedColumns.isEmpty() ? QString() : columnList(key.referencedColumns),
                              actionId(key.onDelete), actionId(key.onUpdate));
        }
    }
    return QString("CREATE TABLE %1 (%2)").arg(quotedName(table.name), parts.join(", "));
}

/// The ids of columns, or their names where they have none.
QStringList identities(const QList<Reference> &references, const Table &table)
{
    QStringList keys;
    for (const Reference &reference : references) {
        const Column *column = table.column(reference.name);
        keys << (column && column->id != 0 ? QString::number(column->id) : reference.name);
    }
    return keys;
}

void stampNewParts(Table &table, const Span &span)
{
    const auto stamp = [&](auto &parts) {
        for (Entity &part : parts)
            part.source = part.source.isValid() ? part.source : span;
    };
    stamp(table.columns);
    stamp(table.constraints);
    stamp(table.indexes);
    table.source = table.source.isValid() ? table.source : span;
}

} // namespace

void carryIdentity(const Table &earlier, Table &table, bool keepColumns)
{
    const auto carry = [&](Entity &part, const Entity &from) {
        part.id = from.id;
        part.source = keepColumns ? from.source : part.source;
    };
    carry(table, earlier);
    for (qsizetype i = 0; i < table.columns.size(); ++i) {
        const QString name = table.columns[i].name;
        const Column *old = findPart(earlier.columns, name, Qt::CaseInsensitive);
        // No statement adds one column and drops another, so this is a rename.
        if (!old && keepColumns && table.columns.size() == earlier.columns.size())
            old = &earlier.columns[i];
        if (old && keepColumns)
            table.columns[i] = *old;
        else if (old)
            table.columns[i].id = old->id;
        table.columns[i].name = name;
    }
    QList<Constraint> unmatched = earlier.constraints;
    for (Constraint &constraint : table.constraints) {
        const auto old = std::ranges::find_if(unmatched, [&](const Constraint &each) {
            return each.kind == constraint.kind &&
                   identities(each.columns, earlier) == identities(constraint.columns, table);
        });
        if (old != unmatched.end()) {
            carry(constraint, *old);
            unmatched.erase(old);
        }
    }
    for (Index &index : table.indexes) {
        if (const Index *old = findPart(earlier.indexes, index.name))
            carry(index, *old);
    }
}

Mirror::Snapshot Mirror::snapshotOf(const Sandbox &sandbox)
{
    Snapshot snapshot;
    const QByteArray sql =
        R"(SELECT type, name, tbl_name, sql FROM sqlite_master WHERE name NOT LIKE 'sqlite\_%' ESCAPE '\')";
    for (const QVariantList &row : sandbox.rows(sql)) {
        if (row[0].toString() == u"trigger")
            snapshot.triggers.insert(row[1].toString(), {row[2].toString(), row[3].toString()});
        else
            snapshot.tables[row[2].toString()] += row[3].toString();
    }
    return snapshot;
}

void Mirror::toSandbox(const Schema &schema, const Sandbox &sandbox)
{
    QList<TablePtr> changed;
    bool differs = false;
    Schema::forEachDifference(m_schema, schema, [&](ObjectId id) {
        if (const TablePtr old = m_schema.table(id); old && !old->isView())
            sandbox.execute("DROP TABLE " + quotedName(old->name));
        if (const TablePtr table = schema.table(id); table && table->kind == Table::Kind::Table)
            changed << table;
        differs = true;
    });
    for (const TablePtr &table : std::as_const(changed)) {
        sandbox.execute(createSql(*table));
        for (const Index &index : table->indexes) {
            if (!index.backsConstraint)
                sandbox.execute(QString("CREATE %1 INDEX %2 ON %3 %4")
                                    .arg(index.unique ? "UNIQUE" : "", quotedName(index.name), quotedName(table->name),
                                         columnList(index.columns)));
        }
        for (const NamedObjectPtr &owned : schema.objectsOwnedBy(table->id)) {
            if (owned->kind == NamedObject::Kind::Trigger && m_snapshot.triggers.contains(owned->name))
                sandbox.execute(m_snapshot.triggers.value(owned->name).sql);
        }
    }
    m_schema = schema;
    if (differs)
        m_snapshot = snapshotOf(sandbox);
}

void Mirror::toSchema(const Sandbox &sandbox, Schema &schema, const Span &span, bool isAlter)
{
    Snapshot now = snapshotOf(sandbox);
    QList<TablePtr> gone;
    for (auto old = m_snapshot.tables.cbegin(); old != m_snapshot.tables.cend(); ++old) {
        if (const TablePtr table = now.tables.contains(old.key()) ? nullptr : schema.table({}, old.key()))
            gone << table;
    }
    for (auto entry = now.tables.cbegin(); entry != now.tables.cend(); ++entry) {
        if (m_snapshot.tables.value(entry.key()) == *entry)
            continue;
        TablePtr earlier = schema.table({}, entry.key());
        if (!earlier && isAlter && gone.size() == 1)
            earlier = gone.takeFirst();
        Table table = readTable(sandbox, entry.key());
        if (earlier) {
            carryIdentity(*earlier, table, true);
            table.properties.insert(earlier->properties);
        }
        stampNewParts(table, span);
        schema.put(std::move(table));
    }
    for (const TablePtr &table : std::as_const(gone))
        schema.remove(table->id);
    copyTriggers(now, schema, span);
    m_snapshot = std::move(now);
    m_schema = schema;
}

void Mirror::copyTriggers(const Snapshot &now, Schema &schema, const Span &span) const
{
    const auto existing = [&](const QString &name) {
        return schema.objects(NamedObject::Kind::Trigger, {}, name).value(0);
    };
    for (auto old = m_snapshot.triggers.begin(); old != m_snapshot.triggers.end(); ++old) {
        if (!now.triggers.contains(old.key()) && existing(old.key()))
            schema.remove(existing(old.key())->id);
    }
    for (auto entry = now.triggers.begin(); entry != now.triggers.end(); ++entry) {
        const TablePtr owner = schema.tableIgnoringCase(entry->table);
        if (m_snapshot.triggers.value(entry.key()) == *entry || !owner)
            continue;
        NamedObject trigger = existing(entry.key()) ? *existing(entry.key()) : NamedObject();
        trigger.kind = NamedObject::Kind::Trigger;
        trigger.name = entry.key();
        trigger.owner = owner->id;
        trigger.definition = entry->sql;
        trigger.source = trigger.source.isValid() ? trigger.source : span;
        schema.put(std::move(trigger));
    }
}

} // namespace migrascope::sql::sqlite
