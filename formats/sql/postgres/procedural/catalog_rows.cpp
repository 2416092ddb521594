#include "formats/sql/postgres/procedural/catalog_rows.h"

#include "formats/sql/postgres/procedural/system_catalog.h"
#include "formats/sql/postgres/syntax/identifiers.h"

namespace migrascope::sql::postgres {
namespace {

Value text(const QString &value)
{
    return Value::ofText(value);
}

Value schemaText(const QString &space)
{
    return text(schemaNameOf(space));
}

Value relationOid(const Table &table)
{
    return Value::ofOid(table.id, userTypeSpelling(table.space, table.name));
}

/// `data_type`, `udt_name` and `character_maximum_length` of information_schema.columns.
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
    return {{"data_type", text(type.isArray()      ? "ARRAY"
                               : builtIn.isEmpty() ? "USER-DEFINED"
                                                   : bare)},
            {"udt_name", text(type.isArray() ? '_' + name : name)},
            {"character_maximum_length",
             hasLength ? Value::ofNumber(type.spelling.section('(', 1).chopped(1).toInt()) : Value::null()}};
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
    const bool isForeign = table.properties.contains("server");
    addClass(relationOid(table), table.space, table.name,
             table.kind == View               ? "v"
             : table.kind == MaterializedView ? "m"
             : table.kind == Structure        ? "c"
             : isPartitioned(table)           ? "p"
             : isForeign                      ? "f"
                                              : "r");
    addType(userTypeSpelling(table.space, table.name), table.space, table.name, text("c"));
    if ((is("tables") && (table.kind == Table || table.kind == View)) || (is("views") && table.kind == View)) {
        const QString type = table.kind == View              ? "VIEW"
                             : isForeign                     ? "FOREIGN"
                             : table.space == temporarySpace ? "LOCAL TEMPORARY"
                                                             : "BASE TABLE";
        m_rows.append({{"table_schema", schema}, {"table_name", name}, {"table_type", text(type)}});
    }
    if ((is("pg_tables") && table.kind == Table && !isForeign) || (is("pg_views") && table.kind == View) ||
        (is("pg_matviews") && table.kind == MaterializedView))
        m_rows.append({{"schemaname", schema}, {m_catalog.mid(3).chopped(1) + "name", name}});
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
        // A dropped column leaves a gap in the numbers, so only their sign is sure. The type modifier carries the full
        // spelling, for format_type().
        m_rows.append({{"attrelid", relationOid(table)},
                       {"attname", text(column.name)},
                       {"atttypid", oidOfType(typeOf(m_run.schema, column).bare().spelling)},
                       {"atttypmod", {.text = column.type}},
                       {"attnum", {.number = 1}},
                       {"attnotnull", Value::ofBoolean(!column.nullable)},
                       {"attisdropped", Value::ofBoolean(false)}});
    } else if (is("columns") && (table.kind == Table::Kind::Table || table.kind == Table::Kind::View)) {
        Values row = standardType(m_run.schema, typeOf(m_run.schema, column));
        row.insert({{"table_schema", schemaText(table.space)},
                    {"table_name", text(table.name)},
                    {"column_name", text(column.name)},
                    {"is_nullable", text(column.nullable ? "YES" : "NO")},
                    {"column_default", column.defaultValue ? Value() : Value::null()},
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
                       {"conrelid", relationOid(table)},
                       {"confrelid", target ? relationOid(*target) : Value::ofOid(0, "-")},
                       {"convalidated", Value::ofBoolean(constraint.validated)}});
    }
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
             {"indisunique", Value::ofBoolean(index.unique)},
             {"indisprimary", Value::ofBoolean(table.primaryKey() && table.primaryKey()->name == index.name)}});
    }
}

void CatalogRows::addObject(const NamedObject &object)
{
    using enum NamedObject::Kind;
    const Value name = text(object.name);
    const QString spelling = userTypeSpelling(object.space, object.name);
    const TablePtr owner = m_run.schema.table(object.owner);
    if (object.kind == Enum || object.kind == Type)
        addType(spelling, object.space, object.name, object.kind == Enum ? text("e") : Value());
    if (object.kind == Sequence)
        addClass(Value::ofOid(object.id, spelling), object.space, object.name, "S");
    for (const QString &label : object.kind == Enum && is("pg_enum") ? object.values : QStringList())
        m_rows.append({{"enumtypid", oidOfType(spelling)}, {"enumlabel", text(label)}});

    if (object.kind == Sequence && is("pg_sequences"))
        m_rows.append({{"schemaname", schemaText(object.space)}, {"sequencename", name}});
    else if (object.kind == Namespace && (is("pg_namespace") || is("schemata")))
        m_rows.append({{"oid", oidOfSpace(object.name)}, {"nspname", name}, {"schema_name", name}});
    else if (object.kind == Extension && is("pg_extension"))
        m_rows.append({{"extname", name}});
    else if (object.kind == Function && (is("pg_proc") || is("routines")))
        m_rows.append({{"proname", name},
                       {"pronamespace", oidOfSpace(object.space)},
                       {"routine_name", name},
                       {"routine_schema", schemaText(object.space)}});
    else if (owner && object.kind == Trigger && is("pg_trigger"))
        m_rows.append({{"tgname", name}, {"tgrelid", relationOid(*owner)}, {"tgisinternal", Value::ofBoolean(false)}});
    else if (owner && object.kind == Trigger && is("triggers"))
        m_rows.append({{"trigger_name", name},
                       {"event_object_table", text(owner->name)},
                       {"trigger_schema", schemaText(owner->space)},
                       {"event_object_schema", schemaText(owner->space)}});
    else if (owner && object.kind == Policy && (is("pg_policy") || is("pg_policies")))
        m_rows.append({{"polname", name},
                       {"polrelid", relationOid(*owner)},
                       {"policyname", name},
                       {"tablename", text(owner->name)},
                       {"schemaname", schemaText(owner->space)}});
}

void CatalogRows::addBuiltIns()
{
    for (auto type = builtInTypes().begin(); type != builtInTypes().end(); ++type)
        addType(*type, "pg_catalog", type.key(), Value());
    for (const QString &space : QStringList{{}, "pg_catalog", "information_schema"}) {
        if ((is("pg_namespace") || is("schemata")) && spaceExists(m_run, space))
            m_rows.append(
                {{"oid", oidOfSpace(space)}, {"nspname", schemaText(space)}, {"schema_name", schemaText(space)}});
    }
    if (is("pg_extension"))
        m_rows.append({{"extname", text("plpgsql")}});
    if (is("pg_proc"))
        m_rows.append({{"proname", text("gen_random_uuid")}, {"pronamespace", oidOfSpace("pg_catalog")}});
}

std::optional<QList<Values>> CatalogRows::take()
{
    static const QStringList modelled{
        "columns",       "key_column_usage", "routines",     "schemata",     "table_constraints",
        "tables",        "triggers",         "views",        "pg_attribute", "pg_class",
        "pg_constraint", "pg_enum",          "pg_extension", "pg_index",     "pg_indexes",
        "pg_matviews",   "pg_namespace",     "pg_policies",  "pg_policy",    "pg_proc",
        "pg_sequences",  "pg_tables",        "pg_trigger",   "pg_type",      "pg_views"};
    return modelled.contains(m_catalog) ? std::optional(std::move(m_rows)) : std::nullopt;
}

} // namespace migrascope::sql::postgres
