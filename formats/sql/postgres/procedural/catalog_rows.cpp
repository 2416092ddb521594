#include "formats/sql/postgres/procedural/catalog_rows.h"

#include "formats/sql/postgres/procedural/system_catalog.h"
#include "formats/sql/postgres/syntax/identifiers.h"

namespace migrascope::sql::postgres {
namespace {

Value columnNumbers(const QList<Reference> &columns)
{
    Value numbers{Value::Kind::Array};
    for (const Reference &column : columns)
        numbers.items << (column.id != 0 ? Value::ofColumnNumber(column.id) : Value());
    return numbers;
}

const char *relationKind(const Table &table)
{
    switch (table.kind) {
    case Table::Kind::View:
        return "v";
    case Table::Kind::MaterializedView:
        return "m";
    case Table::Kind::Structure:
        return "c";
    case Table::Kind::Table:
        break;
    }
    if (isPartitioned(table))
        return "p";
    return isForeign(table) ? "f" : "r";
}

QString standardKind(const Table &table)
{
    if (table.space == temporarySpace)
        return "LOCAL TEMPORARY";
    if (table.kind == Table::Kind::View)
        return "VIEW";
    return isForeign(table) ? "FOREIGN" : "BASE TABLE";
}

/// What information_schema.columns says of a type.
Values standardType(const Schema &schema, const Type &type)
{
    const NamedObjectPtr object = schema.object(type.id);
    const bool isDomain = object && object->kind == NamedObject::Kind::Type;
    if (!type.isKnown() || type.spelling == literalType || isDomain)
        return {};
    const QString bare = (type.isArray() ? type.element() : type).bare().spelling;
    const QString builtIn = builtInTypes().key(bare);
    const QString name = builtIn.isEmpty() ? splitName(bare).value(bare.contains('.') ? 1 : 0) : builtIn;
    const bool hasLength = !type.isArray() && type.spelling.endsWith(')') &&
                           (name == u"varchar" || name == u"bpchar" || name.endsWith("bit"));
    const QStringList modifiers = type.spelling.section('(', 1).section(')', 0, 0).split(',');
    const QString standardName = builtIn.isEmpty() ? "USER-DEFINED" : bare;
    Values row{{"data_type", Value::ofText(type.isArray() ? "ARRAY" : standardName)},
               {"udt_name", Value::ofText(type.isArray() ? '_' + name : name)},
               {"character_maximum_length", hasLength ? Value::ofNumber(modifiers.first().toInt()) : Value::null()}};
    if (name == u"numeric" && modifiers.size() == 2 && !type.isArray()) {
        row.insert("numeric_precision", Value::ofNumber(modifiers[0].toInt()));
        row.insert("numeric_scale", Value::ofNumber(modifiers[1].toInt()));
    }
    return row;
}

} // namespace

void CatalogRows::addClass(const Value &oid, const QString &space, const QString &name, const char *kind)
{
    if (is("pg_class"))
        m_rows.append(
            {{"oid", oid}, {"relname", text(name)}, {"relnamespace", oidOfSpace(space)}, {"relkind", text(kind)}});
}

void CatalogRows::addType(const QString &spelling, const QString &space, const QString &name, const Value &kind)
{
    if (is("pg_type"))
        m_rows.append({{"oid", oidOfType(spelling)},
                       {"typname", text(name)},
                       {"typnamespace", oidOfSpace(space)},
                       {"typtype", kind}});
}

void CatalogRows::addTable(const Table &table)
{
    using enum Table::Kind;
    const Value schema = schemaText(table.space);
    const Value name = text(table.name);

    addClass(relationOid(table), table.space, table.name, relationKind(table));
    addType(userTypeSpelling(table.space, table.name), table.space, table.name, text("c"));
    if ((is("tables") && (table.kind == Table || table.kind == View)) || (is("views") && table.kind == View)) {
        m_rows.append({{"table_catalog", thisDatabase()},
                       {"table_schema", schema},
                       {"table_name", name},
                       {"table_type", text(standardKind(table))}});
    }
    if ((is("pg_tables") && table.kind == Table && !isForeign(table)) || (is("pg_views") && table.kind == View) ||
        (is("pg_matviews") && table.kind == MaterializedView))
        m_rows.append({{"schemaname", schema},
                       {m_catalog.mid(3).chopped(1) + "name", name},
                       {"rowsecurity", Value::ofBoolean(table.properties.contains("row level security"))}});
    if (is("pg_class")) {
        m_rows.last().insert("relrowsecurity", Value::ofBoolean(table.properties.contains("row level security")));
        m_rows.last().insert("relispartition", Value::ofBoolean(isPartition(table)));
    }
    for (const ObjectId parent : is("pg_inherits") ? table.parents : QList<ObjectId>())
        m_rows.append(
            {{"inhrelid", relationOid(table)}, {"inhparent", oidOfRelation({.table = m_run.schema.table(parent)})}});
    if (table.hasUnknownColumns && (is("pg_attribute") || is("columns")))
        m_rows.append({{"table_schema", schema}, {"table_name", name}, {"attrelid", relationOid(table)}});
    for (const Column &column : table.columns)
        addColumn(table, column);
    for (const Constraint &constraint : table.constraints)
        addConstraint(table, constraint);
    for (const Index &index : table.indexes)
        addIndex(table, index);
}

void CatalogRows::addColumn(const Table &table, const Column &column)
{
    if (is("pg_attribute")) {
        // The type modifier carries the full spelling, for format_type().
        m_rows.append({{"attrelid", relationOid(table)},
                       {"attname", text(column.name)},
                       {"atttypid", oidOfType(typeOf(m_run.schema, column).bare().spelling)},
                       {"atttypmod", {.text = column.type}},
                       {"attnum", Value::ofColumnNumber(column.id)},
                       {"attnotnull", Value::ofBoolean(!column.nullable)},
                       {"attisdropped", Value::ofBoolean(false)}});
    } else if (is("columns") && (table.kind == Table::Kind::Table || table.kind == Table::Kind::View)) {
        Values row = standardType(m_run.schema, typeOf(m_run.schema, column));
        row.insert({{"table_schema", schemaText(table.space)},
                    {"table_name", text(table.name)},
                    {"column_name", text(column.name)},
                    {"is_nullable", text(column.nullable ? "YES" : "NO")},
                    {"table_catalog", thisDatabase()},
                    {"column_default", column.defaultValue ? Value::somethingUnknown() : Value::null()},
                    {"is_generated", text(column.properties.contains("generated") ? "ALWAYS" : "NEVER")},
                    {"is_identity", text(column.properties.contains("identity") ? "YES" : "NO")}});
        m_rows << row;
    }
}

void CatalogRows::addConstraint(const Table &table, const Constraint &constraint)
{
    static const QStringList letters{"p", "u", "f", "c", "x"};
    static const QStringList words{"PRIMARY KEY", "UNIQUE", "FOREIGN KEY", "CHECK"};
    const int kind = static_cast<int>(constraint.kind);
    if (is("pg_constraint")) {
        const TablePtr target = m_run.schema.table(constraint.referencedTable.id);
        m_rows.append({{"conname", text(constraint.name)},
                       {"connamespace", oidOfSpace(table.space)},
                       {"contype", text(letters[kind])},
                       {"conkey", columnNumbers(constraint.columns)},
                       {"confkey", target ? columnNumbers(constraint.referencedColumns) : Value::null()},
                       {"conrelid", relationOid(table)},
                       {"confrelid", target ? relationOid(*target) : Value::ofOid(0, "-")},
                       {"convalidated", Value::ofBoolean(constraint.validated)}});
    }
    if (is("referential_constraints") && constraint.kind == Constraint::Kind::ForeignKey) {
        m_rows.append({{"constraint_schema", schemaText(table.space)},
                       {"constraint_name", text(constraint.name)},
                       {"delete_rule", text(actionId(constraint.onDelete).toUpper())},
                       {"update_rule", text(actionId(constraint.onUpdate).toUpper())}});
    }
    if (is("constraint_column_usage") && kind < words.size())
        addColumnUsage(table, constraint);
    if (kind >= words.size() || (!is("table_constraints") && !is("key_column_usage")))
        return;
    Values row{{"constraint_schema", schemaText(table.space)},
               {"constraint_name", text(constraint.name)},
               {"table_schema", schemaText(table.space)},
               {"table_name", text(table.name)}};
    if (is("table_constraints")) {
        row.insert("constraint_type", text(words[kind]));
        m_rows << row;
    } else if (constraint.kind != Constraint::Kind::Check) {
        for (const Reference &column : constraint.columns) {
            row.insert("column_name", text(column.name));
            m_rows << row;
        }
    }
}

/// For a foreign key, these are the columns that it references.
void CatalogRows::addColumnUsage(const Table &table, const Constraint &constraint)
{
    const TablePtr target = m_run.schema.table(constraint.referencedTable.id);
    const Table &used = target ? *target : table;
    for (const Reference &column : target ? constraint.referencedColumns : constraint.columns) {
        m_rows.append({{"constraint_schema", schemaText(table.space)},
                       {"constraint_name", text(constraint.name)},
                       {"table_schema", schemaText(used.space)},
                       {"table_name", text(used.name)},
                       {"column_name", text(column.name)}});
    }
}

void CatalogRows::addIndex(const Table &table, const Index &index)
{
    const Value oid = Value::ofOid(index.id, userTypeSpelling(table.space, index.name));
    addClass(oid, table.space, index.name, isPartitioned(table) ? "I" : "i");
    if (is("pg_indexes"))
        m_rows.append({{"schemaname", schemaText(table.space)},
                       {"tablename", text(table.name)},
                       {"indexname", text(index.name)}});
    if (is("pg_index")) {
        m_rows.append(
            {{"indexrelid", oid},
             {"indrelid", relationOid(table)},
             {"indkey", index.properties.contains("include") ? Value() : columnNumbers(index.columns)},
             {"indisunique", Value::ofBoolean(index.unique)},
             {"indisprimary", Value::ofBoolean(table.primaryKey() && table.primaryKey()->name == index.name)}});
    }
}

} // namespace migrascope::sql::postgres
