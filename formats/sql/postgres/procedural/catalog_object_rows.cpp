#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/catalog/functions.h"
#include "formats/sql/postgres/procedural/catalog_rows.h"
#include "formats/sql/postgres/procedural/system_catalog.h"
#include "formats/sql/postgres/syntax/identifiers.h"

namespace migrascope::sql::postgres {

void CatalogRows::addFunctions(const QSet<QString> &names, const QString &space)
{
    for (const QString &name : is("pg_proc") || is("routines") ? names : QSet<QString>())
        m_rows.append({{"proname", text(name)},
                       {"pronamespace", oidOfSpace(space)},
                       {"routine_name", text(name)},
                       {"routine_schema", schemaText(space)}});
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

    if (const ExtensionContents *contents = object.kind == Extension ? contentsOf(object.name) : nullptr) {
        const QString space = object.properties.value("schema");
        for (const QString &type : contents->types)
            addType(userTypeSpelling(space, type), space, type, Value());
        addFunctions(contents->functions, space);
    }

    if (object.kind == Sequence && is("sequences") && !object.properties.contains("identity"))
        m_rows.append({{"sequence_schema", schemaText(object.space)}, {"sequence_name", name}});
    else if (object.kind == Sequence && is("pg_sequences"))
        m_rows.append({{"schemaname", schemaText(object.space)}, {"sequencename", name}});
    else if (object.kind == Namespace && (is("pg_namespace") || is("schemata")))
        m_rows.append({{"oid", oidOfSpace(object.name)}, {"nspname", name}, {"schema_name", name}});
    else if (object.kind == Extension && is("pg_extension"))
        m_rows.append({{"extname", name}});
    else if (object.kind == Function)
        addFunctions({object.name}, object.space);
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
    addFunctions(builtInFunctions(), "pg_catalog");
}

std::optional<QList<Values>> CatalogRows::take()
{
    static const QSet<QString> modelled = wordsOf(
        "columns constraint_column_usage key_column_usage pg_attribute pg_class pg_constraint pg_enum "
        "pg_extension pg_index pg_indexes pg_inherits pg_matviews pg_namespace pg_policies pg_policy pg_proc "
        "pg_sequences pg_tables pg_trigger pg_type pg_views referential_constraints routines schemata sequences "
        "table_constraints tables triggers views ");
    return modelled.contains(m_catalog) ? std::optional(std::move(m_rows)) : std::nullopt;
}

} // namespace migrascope::sql::postgres
