#include "formats/depot/deployment/plan.h"

#include "formats/depot/package/document_editing.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

using Entries = QList<const Entry *>;

Job jobOfEntry(const Entry &entry)
{
    return {.target = entry.target.text,
            .fromVersion = entry.fromVersion,
            .toVersion = entry.toVersion,
            .entry = &entry,
            .problems = entry.problems};
}

QString skipReasonOf(const Entry &entry, const Job &change, bool isDeployedKnown)
{
    const QString deployed = QString::number(change.fromVersion);
    const QString current = QString::number(change.toVersion);
    if (!isDeployedKnown && entry.toVersion != change.toVersion)
        return Tr::tr("The package has \"%1\" at version %2.").arg(change.target, current);
    if (!isDeployedKnown)
        return Tr::tr("It runs only where version %1 is deployed, and version %2 is assumed.")
            .arg(QString::number(entry.fromVersion), deployed);
    if (change.fromVersion == 0)
        return Tr::tr("\"%1\" is not deployed, and is created at version %2.").arg(change.target, current);
    if (change.fromVersion == change.toVersion)
        return Tr::tr("\"%1\" stays at version %2.").arg(change.target, current);
    return Tr::tr("\"%1\" goes from version %2 to version %3.").arg(change.target, deployed, current);
}

Fix fixOfStart(const Entry &entry, qint64 version)
{
    return {Tr::tr("Start from version %1").arg(version), Fix::Safety::NeedsReview, [span = entry.span, version] {
                return editEntryAt(span, [&](Node &item) { setEntryKey(item, "fromVersion", numberNode(version)); });
            }};
}

class Planner {
public:
    explicit Planner(const Deployment &deployment) : m_deployment(deployment), m_package(deployment.package) {}

    std::vector<Job> plan()
    {
        QMap<QString, Entries> byTarget;
        for (const Entry &entry : m_package.entries)
            byTarget[entry.target.text] << &entry;
        for (const Definition &definition : m_package.definitions)
            planSchema(definition, byTarget.take(definition.name));
        for (const Entries &entries : std::as_const(byTarget))
            planStrayEntries(entries);
        planRemovals();
        return std::move(m_jobs);
    }

private:
    void planSchema(const Definition &after, const Entries &entries)
    {
        const Definition *before = definitionNamed(m_deployment.deployed.definitions, after.name);
        const bool isKnown = before || m_deployment.isKnownToLack(after.name);
        Job change{.target = after.name, .fromVersion = before ? before->version : 0, .toVersion = after.version};
        for (const Entry *entry : entries) {
            if (!isKnown && entry->toVersion == after.version)
                change.fromVersion = std::max(change.fromVersion, entry->fromVersion);
        }

        std::vector<Job> skipped;
        for (const Entry *entry : entries) {
            Job job = jobOfEntry(*entry);
            if (job.id() != change.id()) {
                job.skipReason = skipReasonOf(*entry, change, isKnown && !m_deployment.assumed.contains(after.name));
            } else if (change.entry) {
                refuseSecondEntry(job, *change.entry);
            } else {
                change = job;
                continue;
            }
            skipped.push_back(job);
        }
        change.before = before;
        change.after = &after;
        change.isPresumed = !isKnown && change.entry;
        change.source = change.entry && change.entry->copiesRows()
                            ? definitionNamed(m_deployment.deployed.definitions, change.entry->source.text)
                            : before;
        if (before && !change.entry && !before->flawed && !after.flawed && !m_package.mayMigrate(after.name))
            warnOfNearMisses(change, skipped);
        if (change.entry || !before || !sameDefinition(*before, after))
            m_jobs.push_back(change);
        m_jobs.insert(m_jobs.end(), skipped.begin(), skipped.end());
    }

    static void refuseSecondEntry(Job &job, const Entry &first)
    {
        job.skipReason = Tr::tr("Another entry covers the same versions.");
        if (job.entry->isSketch || first.isSketch)
            return;
        job.problems << Diagnostic::error(
            rule::duplicateVersion, job.entry->target.span,
            Tr::tr("Two entries take \"%1\" from version %2 to version %3")
                .arg(job.target, QString::number(job.fromVersion), QString::number(job.toVersion)),
            Tr::tr("The other is in %1, line %2. Join them into one; a schema can have only one source.")
                .arg(first.span.file->fileName(), QString::number(first.span.start().line)));
    }

    /// An entry that its author probably expects to run.
    static void warnOfNearMisses(const Job &change, std::vector<Job> &skipped)
    {
        if (change.fromVersion == change.toVersion)
            return;
        const QString from = QString::number(change.fromVersion);
        const QString to = QString::number(change.toVersion);
        const auto omitsStart = [&](const Job &job) {
            return job.fromVersion == 0 && job.toVersion == change.toVersion;
        };
        const auto coversPart = [&](const Job &job) {
            return job.fromVersion < change.toVersion && job.toVersion > change.fromVersion &&
                   job.fromVersion < job.toVersion;
        };
        if (const auto job = std::ranges::find_if(skipped, omitsStart); job != skipped.end()) {
            // That it has no source is the same slip.
            job->problems.removeIf([&](const Diagnostic &each) {
                return each.severity == Severity::Warning && each.span.begin == job->entry->target.span.begin;
            });
            job->problems
                << Diagnostic::warning(
                       rule::versionGap, job->entry->target.span,
                       Tr::tr("This entry does not run, because it creates \"%1\", which is deployed at version %2")
                           .arg(change.target, from),
                       Tr::tr("Write \"fromVersion: %1\". A schema without a version is at version 1.").arg(from))
                       .withFix(fixOfStart(*job->entry, change.fromVersion));
        } else if (const auto part = std::ranges::find_if(skipped, coversPart); part != skipped.end()) {
            part->problems << Diagnostic::warning(
                rule::versionGap, part->entry->target.span,
                Tr::tr("No entry takes \"%1\" from version %2 to version %3, so this one does not run")
                    .arg(change.target, from, to),
                Tr::tr(R"(Depot does not chain entries. Add one with "fromVersion: %1" and "toVersion: %2".)")
                    .arg(from, to));
        }
    }

    void planStrayEntries(const Entries &entries)
    {
        const QString target = entries.first()->target.text;
        const bool isUnread = m_package.mayDefine(target);
        // With no schemas at all, one note says so for every entry.
        const bool isExcused = isUnread || m_package.definitions.isEmpty();
        for (const Entry *entry : entries) {
            Job job = jobOfEntry(*entry);
            job.skipReason = (isUnread ? Tr::tr("The definition of \"%1\" cannot be read.")
                                       : Tr::tr("The package has no schema \"%1\"."))
                                 .arg(target);
            if (!isExcused && !entry->isSketch && entry == entries.first())
                job.problems << Diagnostic::warning(rule::unknownTable, entry->target.span,
                                                    Tr::tr("The package has no schema \"%1\"").arg(target),
                                                    suggestName(target, m_schemaNames));
            m_jobs.push_back(job);
        }
    }

    void planRemovals()
    {
        QHash<QString, QList<size_t>> copiers;
        for (size_t i = 0; i < m_jobs.size(); ++i) {
            if (m_jobs[i].runs() && m_jobs[i].entry && m_jobs[i].entry->copiesRows())
                copiers[m_jobs[i].entry->source.text] << i;
        }
        for (const Definition &before : m_deployment.deployed.definitions) {
            if (m_package.definitions.contains(before.name) || m_package.mayDefine(before.name))
                continue;
            const QList<size_t> heirs = copiers.value(before.name);
            Job *heir = heirs.size() == 1 ? &m_jobs[heirs.first()] : nullptr;
            if (heir && !heir->entry->isFiltered() && before.kind == Definition::Kind::Object &&
                heir->after->kind == before.kind)
                heir->renamesSource = true;
            else
                m_jobs.push_back({.target = before.name, .fromVersion = before.version, .before = &before});
        }
    }

    const Deployment &m_deployment;
    const Package &m_package;
    const QStringList m_schemaNames = m_package.definitions.keys();
    std::vector<Job> m_jobs;
};

} // namespace

std::vector<Job> planJobs(const Deployment &deployment)
{
    return Planner(deployment).plan();
}

} // namespace migrascope::depot
