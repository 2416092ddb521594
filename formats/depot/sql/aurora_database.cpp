#include "formats/depot/sql/aurora_database.h"

#include "formats/depot/sql/physical_names.h"

namespace migrascope::depot {

namespace {

constexpr qsizetype longestPostgresName = 63;

Script runOn(const Schema &schema, const Excerpt &text, Diagnostics &problems)
{
    Replay replay(schema, {}, Direction::Up, problems);
    const auto session = sql::openSession(Dialect::Postgres);
    session->run(*sql::parse(Dialect::Postgres, text), replay);
    session->endMigration(replay);
    return replay.finish({});
}

QString createStatementOf(const QString &table, const Definition &definition)
{
    QStringList columns;
    for (const AuroraColumn &column : auroraColumnsOf(definition))
        columns << quotedName(column.name) + u' ' + column.type;
    return "create table " + quotedName(table) + " (" + columns.join(", ") + ", primary key (id))";
}

} // namespace

QString AuroraDatabase::tableFor(const QString &schema)
{
    if (m_tableNames.contains(schema))
        return m_tableNames.value(schema);
    const bool isLegal = !schema.isEmpty() && schema.toUtf8().size() <= longestPostgresName;
    const QString name = isLegal ? schema : schema.right(12) + u'#' + QString::number(m_tableNames.size());
    const Definition definition = m_definitions.value(schema, {.flawed = true});
    Diagnostics ignored;
    m_schema = runOn(m_schema, Excerpt::derived({}, createStatementOf(name, definition).toUtf8()), ignored).after;
    if (const TablePtr made = m_schema.table({}, name)) {
        Table table = *made;
        table.hasUnknownColumns = definition.hasUnknownProperties() || !definition.hasRows();
        if (definition.kind == Definition::Kind::View && !definition.materialized)
            table.kind = Table::Kind::View;
        m_schema.put(table);
        m_managedTables.insert(table.id, schema);
        m_managedIds << table.id;
        const auto manage = [&](const Entity &part) { m_managedIds << part.id; };
        std::ranges::for_each(table.constraints, manage);
        std::ranges::for_each(table.indexes, manage);
    }
    return *m_tableNames.insert(schema, quotedName(name));
}

Script AuroraDatabase::run(const ExpandedSql &sql, Diagnostics &problems)
{
    Script script = runOn(m_schema, sql.excerpt(), problems);
    m_schema = script.after;
    return script;
}

bool AuroraDatabase::canCarryOver(const Change &change, const Schema &schema) const
{
    return std::visit(
        [&]<Verb Action, typename Part>(const ChangeOf<Action, Part> &one) {
            if (!one.table)
                return true;
            if (!m_managedTables.contains(one.table->id)) {
                const TablePtr namesake = schema.table(one.table->qualifiedName());
                return !namesake || namesake->id == m_carriedIds.value(one.table->id);
            }
            return !std::is_same_v<Part, Column> && !m_managedIds.contains((one.after ? one.after : one.before)->id) &&
                   schema.table(m_managedTables.value(one.table->id)) != nullptr;
        },
        change);
}

std::optional<Change> AuroraDatabase::carryOver(const Changes &changes, const ExpandedSql &sql, Schema &schema)
{
    for (const Change &change : changes) {
        if (!canCarryOver(change, schema))
            return change;
    }
    const auto carry = [&]<Verb Action, typename Part>(const ChangeOf<Action, Part> &one) {
        constexpr bool isObject = std::is_same_v<Part, NamedObject>;
        if constexpr (Action == Verb::Drop && (isObject || std::is_same_v<Part, Table>))
            schema.remove(idFor(one.before->id, schema));
        else if constexpr (isObject)
            schema.put(carried(*one.after, one.table.get(), sql, schema));
        else
            carryOverTable(*one.table, sql, schema);
    };
    for (const Change &change : changes)
        std::visit(carry, change);
    return {};
}

void AuroraDatabase::carryOverTable(const Table &table, const ExpandedSql &sql, Schema &schema)
{
    const bool isManaged = m_managedTables.contains(table.id);
    Table result = isManaged ? *schema.table(m_managedTables.value(table.id)) : carried(table, nullptr, sql, schema);
    const auto carryParts = [&]<typename Part>(QList<Part> Table::*parts) {
        // Depot's own keys have no names.
        (result.*parts).removeIf([&](const Part &part) { return !isManaged || !part.name.isEmpty(); });
        for (const Part &part : table.*parts) {
            if (!m_managedIds.contains(part.id))
                result.*parts << carried(part, &table, sql, schema);
        }
    };
    if (!isManaged)
        carryParts(&Table::columns);
    carryParts(&Table::constraints);
    carryParts(&Table::indexes);
    schema.put(result);
}

template <typename Part>
Part AuroraDatabase::carried(Part part, const Table *owner, const ExpandedSql &sql, Schema &schema)
{
    part.id = idFor(part.id, schema);
    part.source = sql.inFile(part.source);
    part.uses.clear();
    if constexpr (std::is_same_v<Part, Table>) {
        for (ObjectId &parent : part.parents)
            parent = idFor(parent, schema);
    } else if constexpr (std::is_same_v<Part, NamedObject>) {
        part.owner = owner ? idFor(owner->id, schema) : 0;
    } else if constexpr (!std::is_same_v<Part, Column>) {
        nameAsProperties(part.columns, owner->id);
    }
    if constexpr (std::is_same_v<Part, Constraint>) {
        nameAsProperties(part.referencedColumns, part.referencedTable.id);
        part.referencedTable = {m_managedTables.value(part.referencedTable.id, part.referencedTable.name)};
    }
    return part;
}

ObjectId AuroraDatabase::idFor(ObjectId id, Schema &schema)
{
    if (const TablePtr managed = m_managedTables.contains(id) ? schema.table(m_managedTables.value(id)) : nullptr)
        return managed->id;
    if (!m_carriedIds.contains(id))
        m_carriedIds.insert(id, schema.newId());
    return m_carriedIds.value(id);
}

void AuroraDatabase::nameAsProperties(QList<Reference> &columns, ObjectId table) const
{
    const QList<AuroraColumn> stored = auroraColumnsOf(m_definitions.value(m_managedTables.value(table)));
    for (Reference &column : columns) {
        const auto found = std::ranges::find(stored, column.name, &AuroraColumn::name);
        column = {found == stored.end() ? column.name : found->property};
    }
}

} // namespace migrascope::depot
