#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/catalog/functions.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/queries/result_types.h"
#include "formats/sql/postgres/syntax/identifiers.h"

namespace migrascope::sql::postgres {
namespace {

/// Those that people put in an index or a generated column by mistake.
bool isMutableBuiltIn(const QString &name)
{
    static const QSet<QString> names =
        wordsOf("now random clock_timestamp statement_timestamp transaction_timestamp nextval "
                "gen_random_uuid uuid_generate_v4 concat concat_ws current_setting to_char array_to_string");
    return names.contains(name);
}

} // namespace

Type QueryResolver::call(Ast node, const Scope &scope)
{
    QList<Type> arguments;
    for (const Ast argument : node["args"])
        arguments << expression(argument, scope);
    for (const char *clause : {"agg_order", "agg_filter", "over"})
        expression(node[clause], scope);

    const Name name = Name::ofParts(node["funcname"].names(), node.location());
    if (name.name == u"nextval" || name.name == u"currval" || name.name == u"setval")
        useRelationNamed(node["args"].at(0));
    const NamedObjectPtr extension = installedExtension(m_run.schema, extensionProviding(name.name));
    if (!isBuiltInFunction(name) && (!extension || !overloadsOf(m_run, name).isEmpty()))
        return callOfHistory(node, name, arguments);
    if (name.name == u"set_config")
        m_calls << Call{node, nullptr};
    // Which of the server's overloads and the history's is meant is not worked out.
    if (!candidatesFor(m_run, name, arguments).isEmpty())
        return {};
    if (extension)
        use({{extension->id}});
    if (isMutableBuiltIn(name.name))
        m_mutableCall = node;
    return builtInFunctionType(name.name, arguments);
}

Type QueryResolver::callOfHistory(Ast node, const Name &name, const QList<Type> &arguments)
{
    const QList<NamedObjectPtr> candidates = candidatesFor(m_run, name, arguments);
    if (candidates.isEmpty() && !isExtensionDdlFunction(name.name)) {
        checkUnmatchedCall(m_run, name);
        return {};
    }
    const NamedObjectPtr function = candidates.size() == 1 ? candidates.first() : nullptr;
    m_calls << Call{node, function};
    if (!function)
        return {};
    use({{function->id}});
    // The body of an SQL function may be put in its place, and then speaks for itself.
    if (function->properties.value("language") == u"plpgsql" &&
        function->properties.value("volatility") != u"immutable")
        m_mutableCall = node;
    const QString returns = function->properties.value("returns");
    const bool isPlain = !builtInTypes().key(returns).isEmpty() && !returns.startsWith("any");
    return isPlain && returns != u"character" && returns != u"bit" ? Type{returns} : Type();
}

void QueryResolver::refuseMutable() const
{
    if (m_mutableCall) {
        const QString name = impliedName(m_mutableCall);
        m_run.refuse(fault::invalidObject, m_run.statement.spanAt(m_mutableCall),
                     Tr::tr("Only immutable functions are allowed here, and \"%1\" is not one").arg(name), {name});
    }
}

void QueryResolver::useRelationNamed(Ast constant)
{
    const QStringList parts = splitName(constant.stringConstant().value_or(QString()));
    if (parts.isEmpty())
        return;
    const Name name = Name::ofParts(parts, constant.location());
    const Relation found = findRelation(m_run, name);
    if (found.table || found.sequence) {
        use({{found.table ? found.table->id : found.sequence->id}});
    } else if (!found) {
        const size_t before = m_run.findings.size();
        refuseMissing(m_run, fault::undefinedTable, Tr::tr("table or sequence"), name);
        if (m_run.findings.size() > before)
            m_run.findings.back().diagnostic.span = m_run.statement.spanAt(constant);
    }
}

} // namespace migrascope::sql::postgres
