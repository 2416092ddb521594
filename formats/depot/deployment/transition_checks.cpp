#include "formats/depot/deployment/checks.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

class TransitionChecker {
public:
    TransitionChecker(const Job &job, const Deployment &deployment)
        : m_job(job), m_old(*job.source), m_new(*job.after), m_deployment(deployment)
    {
    }

    Diagnostics check()
    {
        if (m_job.before)
            checkVersion();
        if (!m_old.hasRows() || m_old.hasUnknownProperties() || m_new.kind != Definition::Kind::Object ||
            (m_job.before && m_old.kind != m_new.kind))
            return m_problems;
        for (const Property &property : m_new.properties) {
            if (const Property *old = m_old.property(property.name))
                checkKeptProperty(*old, property);
            else if (property.required && lacksExpression(property))
                checkNewRequiredProperty(property);
        }
        return m_problems;
    }

private:
    bool switchesTableType() const
    {
        return m_job.before && !m_deployment.isOnAurora &&
               (m_old.tableType == u"HYBRID") != (m_new.tableType == u"HYBRID");
    }

    bool lacksExpression(const Property &property) const
    {
        if (!m_job.entry)
            return !m_deployment.package.mayMigrate(m_new.name);
        // A misspelt key has been reported as that.
        const auto isMeant = [&](const Assignment &each) {
            const QString &key = each.property.text;
            return key == property.name || (!m_new.property(key) && !nearestName(key, {property.name}).isEmpty());
        };
        return !m_job.entry->hasUnknownAssignments && std::ranges::none_of(m_job.entry->assignments, isMeant);
    }

    QString adviceToFill(const Property &property) const
    {
        if (m_job.fromVersion == m_job.toVersion)
            return Tr::tr("Raise the version, and add a migration with an expression for \"%1\".").arg(property.name);
        return Tr::tr("Give \"%1\" an expression in the migration from version %2 to version %3.")
            .arg(property.name, QString::number(m_job.fromVersion), QString::number(m_job.toVersion));
    }

    void add(bool isError, const Property &property, const QString &message, const QString &help)
    {
        const bool isCertain = !m_deployment.assumed.contains(m_old.name);
        m_problems << Diagnostic{rule::invalidSchema, isError && isCertain ? Severity::Error : Severity::Warning,
                                 property.span, message, help};
    }

    void checkVersion()
    {
        const bool hasStructure = m_new.kind == Definition::Kind::Object || m_new.kind == Definition::Kind::Struct;
        if (m_new.version < m_old.version) {
            m_problems << Diagnostic::warning(
                rule::versionGap, m_new.versionSpan,
                Tr::tr("The version of \"%1\" goes down from %2 to %3")
                    .arg(m_new.name, QString::number(m_old.version), QString::number(m_new.version)));
        } else if (m_new.version == m_old.version && switchesTableType()) {
            m_problems << Diagnostic::error(
                rule::invalidSchema, m_new.versionSpan,
                Tr::tr("The table type of \"%1\" changes, but its version does not").arg(m_new.name),
                Tr::tr("Raise the version."));
        } else if (m_new.version == m_old.version && hasStructure && m_old.kind == m_new.kind &&
                   !sameStructure(m_old, m_new)) {
            m_problems << Diagnostic::warning(
                rule::versionGap, m_new.versionSpan,
                Tr::tr("The properties of \"%1\" change, but its version does not").arg(m_new.name),
                Tr::tr("Only the automatic changes are made. Raise the version to run a migration."));
        }
    }

    void checkKeptProperty(const Property &old, const Property &property)
    {
        using enum PropertyType::Base;
        const PropertyType &type = property.type;
        const bool becomesRequired = property.required && !old.required;
        if (becomesRequired && lacksExpression(property)) {
            // A copy has a new table, so only rows that hold a null can fail.
            add(m_job.before != nullptr, property,
                Tr::tr("\"%1\" becomes required, but no expression fills its nulls").arg(property.name),
                adviceToFill(property) + u' ' +
                    Tr::tr("\"%1 ?? value\" keeps the values that exist.").arg(property.name));
        } else if (becomesRequired && m_job.before && !m_deployment.isOnAurora &&
                   (!type.containers.isEmpty() || type.base == Struct || type.name == u"any")) {
            add(!m_new.tableType.isEmpty(), property,
                Tr::tr("On Snowflake a property of type %1 cannot become required").arg(type.text()),
                Tr::tr("Add a new required property and copy the values into it. Aurora has no such limit."));
        }
        const bool bothRead = old.type.base != Unreadable && type.base != Unreadable;
        if (bothRead && old.type.text() != type.text() && lacksExpression(property))
            add(false, property,
                Tr::tr("\"%1\" changes from %2 to %3 with no expression")
                    .arg(property.name, old.type.text(), type.text()),
                Tr::tr("The deployment fails if a value cannot be converted.") + u' ' + adviceToFill(property));
    }

    void checkNewRequiredProperty(const Property &property)
    {
        using enum PropertyType::Base;
        const PropertyType &type = property.type;
        if (switchesTableType() && m_old.version != m_new.version)
            add(true, property,
                Tr::tr("The table type changes, so the new required property \"%1\" needs an expression")
                    .arg(property.name),
                adviceToFill(property));
        else if (!property.defaultValue && (type.is(Enum) || type.is(Struct) || type.is(Reference)))
            add(true, property,
                Tr::tr("The new required property \"%1\" has no value for existing rows").arg(property.name),
                Tr::tr("The type \"%1\" has no default of its own.").arg(type.name) + u' ' + adviceToFill(property));
    }

    const Job &m_job;
    const Definition &m_old;
    const Definition &m_new;
    const Deployment &m_deployment;
    Diagnostics m_problems;
};

QStringList lostValuesOf(const Job &job)
{
    if (!job.before || !job.after || job.after->kind != Definition::Kind::Enum || job.after->flawed)
        return {};
    QStringList lost = job.before->values;
    const QSet<QString> kept(job.after->values.begin(), job.after->values.end());
    lost.removeIf([&](const QString &value) { return kept.contains(value); });
    return lost;
}

} // namespace

Diagnostics checkTransition(const Job &job, const Deployment &deployment)
{
    if (!job.runs() || !job.source || !job.after || job.source->flawed || job.after->flawed)
        return {};
    return TransitionChecker(job, deployment).check();
}

void checkEnumUsers(std::vector<Job> &jobs, const Deployment &deployment)
{
    QHash<QString, Job *> running;
    for (Job &job : jobs) {
        if (job.runs())
            running.insert(job.target, &job);
    }
    for (const Definition &user : deployment.package.definitions) {
        const Job *userJob = running.value(user.name);
        const Definition *old = userJob ? userJob->source : &user;
        if (!old || (user.kind != Definition::Kind::Object && user.kind != Definition::Kind::Struct))
            continue;
        for (const Property &property : user.properties) {
            Job *enumJob = running.value(property.type.name);
            const QStringList lost = enumJob ? lostValuesOf(*enumJob) : QStringList();
            if (lost.isEmpty() || !old->property(property.name) ||
                (userJob && userJob->entry && userJob->entry->assignment(property.name)))
                continue;
            enumJob->problems << Diagnostic::warning(
                rule::invalidSchema, property.span,
                Tr::tr(R"("%1.%2" may still hold values that "%3" loses: %4)")
                    .arg(user.name, property.name, enumJob->target, lost.join(", ")),
                Tr::tr("The deployment fails on such a row, unless an expression gives it another value."));
        }
    }
}

} // namespace migrascope::depot
