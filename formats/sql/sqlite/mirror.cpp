#include "formats/sql/sqlite/mirror.h"

#include "formats/sql/sqlite/identity.h"
#include "models/schema/sqlite/table_reader.h"
#include "models/schema/tokens/tokenizer.h"

#include <QRegularExpression>

namespace migrascope::sql::sqlite {
namespace {

RowSource rowsOfSandbox(const Sandbox &sandbox)
{
    return [&sandbox](const QByteArray &sql, const QString &argument) { return sandbox.rows(sql, argument); };
}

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

bool mentions(const QString &sql, const QString &name)
{
    if (!sql.contains(name, Qt::CaseInsensitive))
        return false;
    const QByteArray text = sql.toUtf8();
    return std::ranges::any_of(Tokenizer(Dialect::Sqlite, text).rest(), [&](const Token &token) {
        return token.value().compare(name, Qt::CaseInsensitive) == 0;
    });
}

/// Points each new column at its definition in a CREATE TABLE or an ADD COLUMN.
void stampNewColumns(Table &table, const Excerpt &statement)
{
    const Tokens tokens = Tokenizer(Dialect::Sqlite, statement.text()).rest();
    const auto stamp = [&](size_t first, size_t end) {
        Column *column = first < end ? findPart(table.columns, tokens[first].value(), Qt::CaseInsensitive) : nullptr;
        if (column && !column->source.isValid())
            column->source = statement.spanOf(tokens[first].begin, tokens[end - 1].end());
    };
    const auto start = std::ranges::find_if(tokens, [](const Token &each) { return each.isAnyOf({"(", "add", "as"}); });
    size_t first = start - tokens.begin() + 1;
    if (table.isView() || first >= tokens.size() || start->is("as"))
        return;
    if (start->is("add"))
        return stamp(first + (tokens[first].is("column") ? 1 : 0), tokens.size());
    for (size_t at = first; at < tokens.size() && !tokens[first - 1].is(")"); ++at) {
        if (tokens[at].isAnyOf({",", ")"}))
            stamp(std::exchange(first, at + 1), at);
        else
            at = closingBracket(tokens, at);
    }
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

Mirror::Snapshot Mirror::snapshotOf(const Sandbox &sandbox)
{
    Snapshot snapshot;
    const QByteArray sql =
        R"(SELECT type, name, tbl_name, sql FROM sqlite_master WHERE name NOT LIKE 'sqlite\_%' ESCAPE '\')";
    for (const QVariantList &row : sandbox.rows(sql)) {
        if (row[0].toString() == u"trigger")
            snapshot.triggers.insert(row[1].toString(), {row[2].toString(), row[3].toString()});
        else
            snapshot.tables[row[2].toString()] += row[3].toString() + '\n';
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

void Mirror::toSchema(const Sandbox &sandbox, Schema &schema, const Excerpt &statement, bool isAlter)
{
    const Span &span = statement.span();
    Snapshot now = snapshotOf(sandbox);
    QStringList reshaped;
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
        Table table = readTable(rowsOfSandbox(sandbox), entry.key());
        reshaped << table.name << (earlier ? earlier->name : table.name);
        // A view that reads something missing keeps the columns that it last had.
        if (earlier && table.hasUnknownColumns && table.isView()) {
            table.columns = earlier->columns;
            table.hasUnknownColumns = earlier->hasUnknownColumns;
        }
        if (earlier) {
            carryIdentity(*earlier, table, !table.isView());
            table.source = earlier->source;
            table.properties.insert(earlier->properties);
        }
        stampNewColumns(table, statement);
        stampNewParts(table, span);
        schema.put(std::move(table));
    }
    for (const TablePtr &table : std::as_const(gone))
        schema.remove(table->id);
    refreshUsers(sandbox, now, schema, reshaped);
    copyTriggers(now, schema, span);
    m_snapshot = std::move(now);
    m_schema = schema;
}

/// The engine binds names late, so views and foreign keys change with what they name although their text stays.
void Mirror::refreshUsers(const Sandbox &sandbox, const Snapshot &now, Schema &schema, QStringList names)
{
    names.removeDuplicates();
    for (qsizetype i = 0; i < names.size(); ++i) {
        const QString name = names[i];
        for (auto entry = now.tables.cbegin(); entry != now.tables.cend(); ++entry) {
            const TablePtr earlier =
                entry.key() != name && mentions(*entry, name) ? schema.table({}, entry.key()) : nullptr;
            if (!earlier)
                continue;
            Table table = readTable(rowsOfSandbox(sandbox), entry.key());
            if (table.hasUnknownColumns)
                continue;
            carryIdentity(*earlier, table, !table.isView());
            table.properties.insert(earlier->properties);
            stampNewParts(table, earlier->source);
            if (table.isView() && !names.contains(table.name))
                names << table.name;
            schema.put(std::move(table));
        }
    }
}

void Mirror::afterRollback(const Sandbox &sandbox, Schema &schema, const Excerpt &statement)
{
    const Snapshot now = snapshotOf(sandbox);
    const auto saved =
        std::ranges::find(m_savepoints.crbegin(), m_savepoints.crend(), now, &std::pair<Snapshot, Schema>::first);
    if (saved == m_savepoints.crend())
        return toSchema(sandbox, schema, statement, false);
    schema.restore(saved->second);
    m_snapshot = now;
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
