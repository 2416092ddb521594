#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/session/slip.h"

namespace migrascope::sql::postgres {
namespace {

bool isSystemColumn(const QString &name)
{
    static const QStringList names{"ctid", "xmin", "xmax", "cmin", "cmax", "tableoid"};
    return names.contains(name);
}

QStringList fieldNames(const RowShape &row)
{
    QStringList names;
    for (const Field &field : row.fields)
        names << field.name;
    return names;
}

} // namespace

Type QueryResolver::columnReference(Ast node, const Scope &scope)
{
    const QStringList parts = node["fields"].names();
    if (parts.size() > 1)
        return qualifiedReference(node, parts, scope);
    const QString &name = parts.first();
    if (name.isEmpty() || m_run.variables.contains(name) || isSystemColumn(name))
        return {};

    QStringList tables;
    bool isAlias = false;
    for (const Scope *level = &scope; level; level = level->outer) {
        QList<const Field *> matches;
        bool open = false;
        for (const Source &source : level->sources) {
            tables << source.table;
            isAlias = isAlias || source.alias == name;
            open = open || (source.showsFields && source.row.open);
            for (const Field &field : source.row.fields) {
                if (source.showsFields && field.name == name)
                    matches << &field;
            }
        }
        if (matches.size() > 1 && !open) {
            m_run.refuse(fault::ambiguousColumn, m_run.statement.spanAt(node),
                         Tr::tr("Column \"%1\" is ambiguous").arg(name), tables,
                         Tr::tr("Put its table's name in front of it."));
        }
        if (matches.size() == 1)
            use(matches.first()->origins);
        if (open || !matches.isEmpty())
            return matches.size() == 1 ? matches.first()->type : Type();
    }
    if (!isAlias) {
        QStringList candidates;
        for (const Source &source : scope.sources)
            candidates << fieldNames(source.row);
        const Span span = m_run.statement.spanAt(node);
        m_run.refuse(fault::undefinedColumn, span, Tr::tr("Column \"%1\" does not exist").arg(name), tables,
                     Slip{Dialect::Postgres, span, name}.forName(candidates));
    }
    return {};
}

Type QueryResolver::qualifiedReference(Ast node, const QStringList &parts, const Scope &scope)
{
    const QString &alias = parts[parts.size() - 2];
    const QString &name = parts.last();
    if (m_run.variables.contains(parts.first()))
        return {};
    for (const Scope *level = &scope; level; level = level->outer) {
        const auto isMeant = [&](const Source &source) { return source.alias == alias; };
        const auto source = std::ranges::find_if(level->sources, isMeant);
        if (source == level->sources.end())
            continue;
        // Tables of two schemas may share a name, and a Source does not keep the schema.
        if (std::ranges::count_if(level->sources, isMeant) > 1)
            return {};
        const auto field = std::ranges::find(source->row.fields, name, &Field::name);
        if (field != source->row.fields.end()) {
            use(field->origins);
            return field->type;
        }
        // `t.f` may also call the function f on the whole row.
        static const QStringList rowFunctions{"count", "row_to_json", "to_json", "to_jsonb"};
        const bool isCall = rowFunctions.contains(name) || findObject(m_run, NamedObject::Kind::Function, {{}, name});
        if (!name.isEmpty() && !source->row.open && !isSystemColumn(name) && !isCall) {
            const Span span = m_run.statement.spanAt(node);
            m_run.refuse(fault::undefinedColumn, span,
                         Tr::tr(R"(Column "%1" of "%2" does not exist)")
                             .arg(name, source->table.isEmpty() ? alias : source->table),
                         {source->table}, Slip{Dialect::Postgres, span, name}.forName(fieldNames(source->row)));
        }
        return {};
    }
    // Inside a block, the first part may be the block's label.
    if (!m_run.variables.contains(name)) {
        QStringList aliases;
        for (const Source &source : scope.sources)
            aliases << source.alias;
        const Span span = m_run.statement.spanAt(node);
        m_run.refuse(fault::undefinedTable, span, Tr::tr("The FROM clause has no table \"%1\"").arg(alias), {},
                     alias == name ? Advice() : Slip{Dialect::Postgres, span, alias}.forName(aliases));
    }
    return {};
}

} // namespace migrascope::sql::postgres
