#include "formats/revisium/schema/formula_check.h"

#include "formats/revisium/schema/formula.h"
#include "formats/revisium/schema/tree.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

#include <QHash>

namespace migrascope::revisium {
namespace {

const Node &expressionOf(const Node &field)
{
    return field["x-formula"]["expression"];
}

QString scalarTypeOf(const Node &field)
{
    const QString &type = field["type"].text;
    return type == u"string" || type == u"number" || type == u"boolean" ? type : QString();
}

Span spanInExpression(const Node &expression, qsizetype position, qsizetype length)
{
    const auto offsetOf = [&](qsizetype at) { return static_cast<int>(expression.text.left(at).toUtf8().size()); };
    return expression.excerpt().spanOf(offsetOf(position), offsetOf(position + length));
}

/// A name with a hyphen, written as it is, would be a subtraction.
Advice suggestField(const QString &name, const QStringList &fields)
{
    Advice advice = suggestName(name, fields);
    return advice.right.contains('-') ? Advice(advice.text) : advice;
}

class FormulaCheck {
public:
    Diagnostics problems;

    void walk(const Node &schema)
    {
        if (!m_scopes.isEmpty() && !expressionOf(schema).text.isEmpty())
            checkField(schema);
        if (schema["items"].isMap())
            walk(schema["items"]);
        m_scopes.append(&schema["properties"]);
        for (const Node &field : schema["properties"].children)
            walk(field);
        m_scopes.removeLast();
    }

    /// Takes away the formulas that wait for no other. Whatever is left leads into a cycle.
    void checkCycles()
    {
        QMultiHash<const Node *, const Node *> users;
        QList<const Node *> ready;
        for (const Node *field : std::as_const(m_fields)) {
            for (const Node *input : m_inputs.values(field))
                users.insert(input, field);
            if (!m_inputs.contains(field))
                ready.append(field);
        }
        while (!ready.isEmpty()) {
            const Node *done = ready.takeLast();
            for (const Node *user : users.values(done)) {
                if (m_inputs.remove(user, done) > 0 && !m_inputs.contains(user))
                    ready.append(user);
            }
        }
        const auto stuck = std::ranges::find_if(m_fields, [this](const Node *each) { return m_inputs.contains(each); });
        if (stuck == m_fields.end())
            return;
        const Node *inCycle = *stuck;
        for (qsizetype step = 0; step < m_fields.size(); ++step)
            inCycle = m_inputs.value(inCycle, inCycle);
        refuse(expressionOf(*inCycle).span,
               Tr::tr("The formula of \"%1\" depends on its own result").arg(inCycle->key));
    }

private:
    void refuse(const Span &span, const QString &message, const Advice &help = {})
    {
        problems.append(Diagnostic::error(rule::invalidExpression, span, message, help));
    }

    void checkField(const Node &field)
    {
        const Node &expression = expressionOf(field);
        const Node &siblings = *m_scopes.last();
        m_fields.append(&field);
        const auto formula =
            parseFormula(expression.text, [&](const QString &name) { return scalarTypeOf(siblings[name]); });
        if (!formula)
            return refuse(spanInExpression(expression, formula.error(), 1),
                          Tr::tr("The formula of \"%1\" has a syntax error").arg(field.key));

        for (const FormulaReference &reference : formula->references)
            checkReference(field, reference);
        const QString type = scalarTypeOf(field);
        if (!formula->type.isEmpty() && !type.isEmpty() && formula->type != type)
            refuse(
                expression.span,
                Tr::tr(R"(The formula gives type "%1", but "%2" is of type "%3")").arg(formula->type, field.key, type));
    }

    void checkReference(const Node &field, const FormulaReference &reference)
    {
        const qsizetype level = reference.fromRoot ? 0 : m_scopes.size() - 1 - reference.levelsUp;
        const Node &scope = *m_scopes.at(std::max<qsizetype>(level, 0));
        const Node &input = scope[reference.name];
        if (!expressionOf(input).text.isEmpty())
            m_inputs.insert(&field, &input);
        // Versions differ in where else a nested formula finds a name, so any object around it will do.
        if (std::ranges::none_of(m_scopes, [&](const Node *each) { return (*each)[reference.name].exists(); }))
            refuse(
                spanInExpression(expressionOf(field), reference.position, reference.name.size()),
                Tr::tr(R"(The formula of "%1" uses field "%2", which does not exist)").arg(field.key, reference.name),
                suggestField(reference.name, keysOf(scope)));
    }

    /// The `properties` of the objects around the current node, outermost first.
    QList<const Node *> m_scopes;
    QList<const Node *> m_fields;
    /// For a field with a formula, the fields with formulas that it uses.
    QMultiHash<const Node *, const Node *> m_inputs;
};

} // namespace

Diagnostics checkFormulas(const Node &schema)
{
    FormulaCheck check;
    check.walk(schema);
    check.checkCycles();
    return check.problems;
}

} // namespace migrascope::revisium
