#include "formats/sql/mysql/catalog/lookup.h"
#include "formats/sql/mysql/procedural/evaluator.h"
#include "formats/sql/mysql/procedural/interpreter.h"

namespace migrascope::sql::mysql {
namespace {

Statements parseText(const QString &text, const Span &origin)
{
    return parseScript(Excerpt::derived(origin, text.toUtf8()));
}

/// What a statement with gaps in its text can change.
std::optional<QStringList> reachOfPattern(const QString &text, const Span &origin)
{
    const Statements statements = parseText(text, origin);
    if (statements.empty())
        return std::nullopt;
    const std::optional<QStringList> &reach = statements.front().reach;
    const bool isVague = reach ? reach->join("").contains(Value::gap) : text.trimmed().startsWith(Value::gap);
    return isVague || std::holds_alternative<Call>(statements.front().node) ? QStringList() : reach;
}

} // namespace

void Interpreter::executeElsewhere(const Statements &statements, Values *parameters, bool isCertain)
{
    constexpr int deepest = 8;
    if (m_run.depth >= deepest)
        return m_run.giveUp(Tr::tr("These calls are nested too deeply to be analysed"));
    const size_t known = m_run.findings.size();
    Values none;
    Values &locals = parameters ? *parameters : none;
    Interpreter inner(
        {m_run.schema, m_run.connection, m_run.findings, locals, m_run.budget, m_run.depth + 1, m_run.span});
    inner.m_runsStoredBody = parameters != nullptr;
    inner.execute(statements, isCertain);
    for (size_t i = known; i < m_run.findings.size(); ++i)
        m_run.findings[i].diagnostic.span = m_run.span;
}

void Interpreter::step(const Call &call)
{
    const NamedObjectPtr procedure = findObject(m_run, ObjectKind::Procedure, call.procedure);
    const auto routine = procedure ? m_run.connection.procedures.value(procedure->id) : nullptr;
    if (!routine) {
        if (isCertain())
            refuseMissing(m_run, ObjectKind::Procedure, call.procedure);
        const QString &database = call.procedure.qualifier;
        const bool isForeign = liesOutsideHistory(m_run, call.procedure) && database != "mysql" && database != "sys";
        if (isForeign || m_run.schema.doubtAbout(call.procedure.text))
            m_run.giveUp(Tr::tr("What the procedure \"%1\" does is not known").arg(call.procedure.shown()));
        return;
    }
    const QList<Parameter> &parameters = routine->parameters;
    const bool hasDefaults = std::ranges::any_of(parameters, &Parameter::hasDefault);
    if (parameters.size() != std::ssize(call.arguments) && !hasDefaults && isCertain()) {
        return m_run.refuse(
            rule::invalidSchema, call.procedure.span,
            Tr::tr("Procedure \"%1\" takes %n argument(s)", nullptr, static_cast<int>(parameters.size()))
                .arg(procedure->name),
            {procedure->name});
    }
    Values locals;
    for (qsizetype i = 0; i < parameters.size(); ++i) {
        const Value given = i < std::ssize(call.arguments) ? evaluate(m_run, call.arguments[i]) : Value();
        locals.insert(parameters.at(i).name, parameters.at(i).isInput ? given : Value::null());
    }
    executeElsewhere(routine->body, &locals, isCertain());
    for (qsizetype i = 0; i < std::min(parameters.size(), static_cast<qsizetype>(call.arguments.size())); ++i) {
        if (parameters.at(i).isOutput)
            assign(call.arguments[i].name.text.toLower(), locals.value(parameters.at(i).name));
    }
}

void Interpreter::executeText(const Value &text)
{

    for (const QString &each : text.texts) {
        if (!each.contains(Value::gap))
            executeElsewhere(parseText(each, m_run.span), nullptr, isCertain() && text.isKnown());
        else if (const std::optional<QStringList> reach = reachOfPattern(each, m_run.span))
            m_run.giveUp(Tr::tr("The text of this statement is put together while it runs"), *reach);
    }
    if (text.isNull() && isCertain())
        m_run.refuse(rule::syntax, m_run.span, Tr::tr("The text of this statement is null"), {});
}

void Interpreter::step(const Prepare &statement)
{
    const QString name = statement.name.text.toLower();
    const Value text = evaluate(m_run, statement.text);
    Values &prepared = m_run.connection.prepared;
    prepared.insert(name, isCertain() ? text : Value::either(prepared.value(name, Value::null()), text));
}

void Interpreter::step(const Execute &statement)
{
    const QString name = statement.name.text.toLower();
    if (statement.text) {
        executeText(evaluate(m_run, *statement.text));
    } else if (m_run.connection.prepared.contains(name)) {
        executeText(m_run.connection.prepared.value(name));
    } else if (isCertain()) {
        m_run.refuse(rule::unknownObject, statement.name.span,
                     Tr::tr("Prepared statement \"%1\" does not exist").arg(statement.name.text),
                     {statement.name.text});
    }
}

void Interpreter::step(const Deallocate &statement)
{
    if (isCertain() && !m_run.connection.prepared.remove(statement.name.text.toLower()))
        step(Execute{statement.name});
}

} // namespace migrascope::sql::mysql
