#include "formats/depot/rows/row_migration.h"

#include "formats/depot/expression/evaluator.h"
#include "formats/depot/rows/storing.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

using expression::Fields;
using expression::Value;

/// With the definitions among which it stands.
std::pair<const Definition *, const Definitions *> definitionAt(const QString &name, qint64 version,
                                                                const Deployment &deployment, bool prefersDeployed)
{
    const Definitions *deployed = &deployment.deployed.definitions;
    const Definitions *current = &deployment.package.definitions;
    for (const Definitions *all : {prefersDeployed ? deployed : current, prefersDeployed ? current : deployed}) {
        if (const Definition *found = definitionNamed(*all, name); found && (version == 0 || found->version == version))
            return {found, all};
    }
    return {nullptr, current};
}

class RowMigrator {
public:
    RowMigrator(const Entry &entry, const Transition &transition)
        : m_entry(entry), m_transition(transition), m_source(transition.source), m_target(transition.target)
    {
    }

    RowOutcome migrate(const Fields &row)
    {
        readOldRow(row);
        if (m_outcome.fate == RowOutcome::Fate::Arrives)
            applyFilter();
        if (m_outcome.fate == RowOutcome::Fate::Arrives)
            makeNewRow(row);
        if (m_outcome.fate != RowOutcome::Fate::Arrives)
            m_outcome.after.clear();
        return m_outcome;
    }

private:
    void fail(const QString &subject, const QString &cause, const Span &span)
    {
        if (m_outcome.fate != RowOutcome::Fate::Fails)
            m_outcome.faultSpan = span;
        m_outcome.fate = RowOutcome::Fate::Fails;
        m_outcome.remarks << Tr::tr("%1: %2.").arg(subject, cause);
    }

    void readOldRow(const Fields &row)
    {
        const bool isDeclared = m_source && !m_source->hasUnknownProperties();
        for (auto field = row.cbegin(); field != row.cend(); ++field) {
            if (!isDeclared || m_source->property(field.key()) || builtInFields().contains(field.key()))
                m_old.insert(field.key(), *field);
            else
                m_outcome.remarks
                    << Tr::tr(R"("%1" is left out, as "%2" has no such property.)").arg(field.key(), m_source->name);
        }
        const QString schema = m_entry.copiesRows() ? m_entry.source.text : m_entry.target.text;
        m_old.insert("schema", row.value("schema", Value::ofText(schema)));
        for (const QString &field : builtInFields()) {
            const bool isTime = field == u"created" || field == u"updated";
            const QString type = isTime ? "datetime" : field == u"version" ? "integer" : "any";
            if (!m_source || !m_source->property(field))
                readOld({.name = field, .type = {.base = PropertyType::Base::BuiltIn, .name = type}});
        }
        for (const Property &property : m_source ? m_source->properties : QList<Property>())
            readOld(property);
    }

    void readOld(const Property &property)
    {
        if (const auto value = storedAs(m_old.value(property.name), property.type, *m_transition.sourceTypes))
            m_old.insert(property.name, *value);
        else
            fail(Tr::tr("The row's \"%1\" does not fit its old type").arg(property.name), value.error(), property.span);
    }

    std::optional<Value> evaluated(const expression::Expression &formula, const QString &subject)
    {
        if (!formula.term()) {
            fail(subject, Tr::tr("The expression cannot be read"), formula.span());
            return {};
        }
        auto value = expression::evaluate(*formula.term(), m_old);
        if (value)
            return *value;
        const expression::Failure &failure = value.error();
        m_outcome.exceedsLimit = m_outcome.exceedsLimit || failure.kind == expression::Failure::Kind::Limit;
        fail(subject, failure.message, failure.begin < 0 ? formula.span() : formula.spanOf(failure.begin, failure.end));
        return {};
    }

    void applyFilter()
    {
        const std::optional<Value> verdict = m_entry.isFiltered() ? evaluated(*m_entry.filter, "filter") : std::nullopt;
        if (verdict && m_entry.fromVersion > 0) {
            fail("filter", Tr::tr("Depot refuses a filter on a schema that exists"), m_entry.filter->span());
        } else if (verdict && !verdict->isTrue()) {
            m_outcome.fate = RowOutcome::Fate::FilteredOut;
            m_outcome.remarks << Tr::tr("Not copied: %1 is %2.").arg(m_entry.filter->text(), jsonOf(*verdict));
        }
    }

    void makeNewRow(const Fields &row)
    {
        const bool isDeclared = m_target && !m_target->hasUnknownProperties();
        for (auto field = row.cbegin(); field != row.cend(); ++field) {
            if (!isDeclared || builtInFields().contains(field.key()))
                m_outcome.after.insert(field.key(), m_old.value(field.key()));
        }
        if (row.contains("schema"))
            m_outcome.after.insert("schema", Value::ofText(m_entry.target.text));
        for (const Property &property : m_target ? m_target->properties : QList<Property>())
            fill(property);
        for (const Assignment &assignment : m_entry.assignments) {
            const QString &name = assignment.property.text;
            if (m_target && m_target->property(name))
                continue;
            if (isDeclared)
                fail(name, Tr::tr("\"%1\" has no such property to set").arg(m_target->name), assignment.property.span);
            else if (const std::optional<Value> value = evaluated(assignment.value, name))
                m_outcome.after.insert(name, *value);
        }
    }

    void fill(const Property &property)
    {
        const Assignment *assignment = m_entry.assignment(property.name);
        if (!assignment && property.attributes.contains("expression"))
            return;
        std::optional<Value> value;
        if (assignment)
            value = evaluated(assignment->value, property.name);
        else
            value = m_old.contains(property.name) ? m_old.value(property.name) : defaultOf(property).value_or(Value());
        if (!value)
            return;
        const auto stored = storedAs(*value, property.type, *m_transition.targetTypes);
        const Span &span = assignment ? assignment->value.span() : property.span;
        if (!stored)
            fail(property.name, stored.error(), span);
        else if (stored->isNull() && property.required)
            fail(property.name, Tr::tr("It is required, but would be null"), span);
        else
            m_outcome.after.insert(property.name, *stored);
    }

    const Entry &m_entry;
    const Transition &m_transition;
    const Definition *m_source;
    const Definition *m_target;
    Fields m_old;
    RowOutcome m_outcome;
};

} // namespace

Transition Transition::of(const Entry &entry, const Deployment &deployment)
{
    const QString &name = entry.target.text;
    Transition result;
    std::tie(result.target, result.targetTypes) = definitionAt(name, entry.toVersion, deployment, false);
    if (const Definition *current = definitionNamed(deployment.package.definitions, name);
        current && entry.toVersion > current->version && !result.target)
        result.target = current;
    std::tie(result.source, result.sourceTypes) =
        definitionAt(entry.fromVersion > 0 ? name : entry.source.text, entry.fromVersion, deployment, true);
    if (entry.copiesRows() && deployment.isKnownToLack(entry.source.text))
        result.source = nullptr;
    return result;
}

RowOutcome migrateRow(const Fields &row, const Entry &entry, const Transition &transition)
{
    return RowMigrator(entry, transition).migrate(row);
}

} // namespace migrascope::depot
