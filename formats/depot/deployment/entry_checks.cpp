#include "formats/depot/deployment/checks.h"
#include "formats/depot/expression/evaluator.h"
#include "formats/depot/rows/storing.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

using expression::Shape;

Shape shapeOfRow(const Definition *definition, const Definitions &all)
{
    if (!definition || definition->hasUnknownProperties())
        return {};
    const auto shapeOfField = [definition, &all](const QString &field) -> Shape {
        const Property *property = definition->property(field);
        if (property && property->type.is(PropertyType::Base::Reference))
            return {Shape::Kind::Reference, property->type.name};
        if (property && property->type.is(PropertyType::Base::Struct))
            return shapeOfRow(definitionNamed(all, property->type.name), all);
        return {};
    };
    const QStringList builtIns = definition->hasRows() ? builtInFields() : QStringList();
    return {Shape::Kind::Record, definition->name, definition->propertyNames() + builtIns, shapeOfField};
}

/// Why a constant cannot be stored in the property, or nothing.
QString faultOfConstant(const expression::Term &constant, const Property &property, const Definitions &all)
{
    constexpr qint64 stepLimit = 10'000;
    const auto value = expression::evaluate(constant, {}, stepLimit);
    if (!value)
        return value.error().kind == expression::Failure::Kind::Limit ? QString() : value.error().message;
    if (value->isNull())
        return property.required ? Tr::tr("\"%1\" is required, but is set to null").arg(property.name) : QString();
    const auto stored = storedAs(*value, property.type, all);
    return stored ? QString() : stored.error();
}

class EntryChecker {
public:
    EntryChecker(const Job &job, const Deployment &deployment)
        : m_job(job),
          m_entry(*job.entry),
          m_deployment(deployment),
          m_row(shapeOfRow(job.source, deployment.deployed.definitions))
    {
    }

    Diagnostics check()
    {
        if (m_entry.copiesRows() && !m_job.source && m_deployment.isKnownToLack(m_entry.source.text))
            reportMissingSource();
        if (m_entry.copiesRows() && m_job.source && !m_job.source->hasRows())
            report({Diagnostic::error(rule::invalidStructure, m_entry.source.span,
                                      Tr::tr("\"%1\" has no rows to copy").arg(m_entry.source.text))},
                   true);
        if (m_entry.filter && m_entry.fromVersion == 0)
            checkExpression(*m_entry.filter);
        for (const Assignment &assignment : m_entry.assignments)
            checkAssignment(assignment);
        return m_problems;
    }

private:
    /// What rests on a guess about the deployed release is no more than a warning.
    void report(const Diagnostics &problems, bool isCertain)
    {
        for (Diagnostic problem : problems) {
            if (!isCertain && problem.severity == Severity::Error) {
                problem.severity = Severity::Warning;
                const QString caveat = Tr::tr("This is not certain, because the deployed definition was not found.");
                problem.help = (problem.help + u' ' + caveat).trimmed();
            }
            m_problems << problem;
        }
    }

    void reportMissingSource()
    {
        const Written &source = m_entry.source;
        const Definitions &deployed = m_deployment.deployed.definitions;
        if (deployed.isEmpty())
            m_problems << Diagnostic::warning(
                rule::unknownTable, source.span,
                Tr::tr(R"(On a first deployment "%1" does not exist, so "%2" stays empty)")
                    .arg(source.text, m_job.target));
        else
            m_problems << Diagnostic::error(rule::unknownTable, source.span,
                                            Tr::tr("The source \"%1\" is not deployed").arg(source.text),
                                            suggestName(source.text, deployed.keys()));
    }

    /// Says whether all its functions exist.
    bool checkExpression(const expression::Expression &value)
    {
        const Diagnostics calls = value.checkFunctions();
        report(calls, true);
        // The names of an entry with a source that it may not have are those of that source.
        if (m_entry.fromVersion == 0 || m_entry.source.text.isEmpty() || m_entry.source.text == m_job.target)
            report(value.checkNames(m_row), !m_deployment.assumed.contains(m_row.name));
        return calls.isEmpty();
    }

    QStringList unassignedProperties() const
    {
        QStringList names = m_job.after->propertyNames();
        names.removeIf([&](const QString &name) { return m_entry.assignment(name) != nullptr; });
        return names;
    }

    void checkAssignment(const Assignment &assignment)
    {
        const Definition &target = *m_job.after;
        const auto &[name, span] = assignment.property;
        const Property *property = target.property(name);
        if (!property && builtInFields().contains(name))
            m_problems << Diagnostic::error(rule::invalidStructure, span,
                                            Tr::tr("A migration cannot set the built-in field \"%1\"").arg(name));
        else if (!property && !target.hasUnknownProperties())
            report({Diagnostic::error(rule::unknownColumn, span,
                                      Tr::tr(R"(Version %1 of "%2" has no property "%3")")
                                          .arg(QString::number(target.version), target.name, name),
                                      suggestName(name, unassignedProperties()))},
                   !m_job.isPresumed);

        if (!checkExpression(assignment.value) || !property || !assignment.value.isConstant())
            return;
        const QString fault = faultOfConstant(*assignment.value.term(), *property, m_deployment.package.definitions);
        if (!fault.isEmpty())
            m_problems << Diagnostic::warning(rule::invalidExpression, assignment.value.span(), fault,
                                              Tr::tr("The deployment fails if there is any row to migrate."));
    }

    const Job &m_job;
    const Entry &m_entry;
    const Deployment &m_deployment;
    Shape m_row;
    Diagnostics m_problems;
};

} // namespace

Diagnostics checkEntry(const Job &job, const Deployment &deployment)
{
    return job.entry && !job.entry->isSketch && job.runs() ? EntryChecker(job, deployment).check() : Diagnostics();
}

} // namespace migrascope::depot
