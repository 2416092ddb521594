#include "formats/depot/deployment/order.h"

namespace migrascope::depot {

namespace {

enum class Phase { Past, Types, Creations, Changes, Views, Future, Removals };

Phase phaseOf(const Job &job, qint64 deployedVersion)
{
    if (!job.runs())
        return job.fromVersion < job.toVersion && job.toVersion <= deployedVersion ? Phase::Past : Phase::Future;
    if (!job.after)
        return Phase::Removals;
    if (!job.after->hasRows())
        return Phase::Types;
    if (job.after->kind == Definition::Kind::View)
        return Phase::Views;
    return job.before ? Phase::Changes : Phase::Creations;
}

/// Moves the job that creates a schema ahead of the first that needs the schema.
class CreationsFirst {
public:
    explicit CreationsFirst(const std::vector<Job> &jobs)
    {
        for (const Job &job : jobs) {
            if (job.runs() && !job.before)
                m_creators.insert(job.target, &job);
        }
        for (const Job &job : jobs)
            place(job, 0);
    }

    std::vector<Job> take() { return std::move(m_ordered); }

private:
    void place(const Job &job, int depth)
    {
        // Beyond this a schema merely appears a little after its first use.
        constexpr int deepest = 200;
        if (m_placed.contains(&job))
            return;
        m_placed << &job;
        if (job.runs() && job.after && depth < deepest) {
            QStringList needs{job.entry ? job.entry->source.text : QString()};
            for (const Property &property : job.after->properties)
                needs << property.type.name;
            for (const QString &name : std::as_const(needs)) {
                if (const Job *creator = m_creators.value(name))
                    place(*creator, depth + 1);
            }
        }
        m_ordered.push_back(job);
    }

    QHash<QString, const Job *> m_creators;
    QSet<const Job *> m_placed;
    std::vector<Job> m_ordered;
};

} // namespace

std::vector<Job> inReadingOrder(std::vector<Job> jobs, const Deployment &deployment)
{
    QHash<QString, qint64> deployedVersions;
    for (const Definition &definition : deployment.deployed.definitions)
        deployedVersions.insert(definition.name, definition.version);
    for (const Job &job : jobs) {
        if (job.runs() && job.fromVersion > 0)
            deployedVersions.insert(job.target, job.fromVersion);
        else if (job.runs() && !deployment.isKnownToLack(job.target) && !job.entry)
            deployedVersions.insert(job.target, job.toVersion);
    }
    std::ranges::stable_sort(jobs, {}, [&](const Job &job) {
        return std::tuple(phaseOf(job, deployedVersions.value(job.target)), job.target, job.toVersion, job.fromVersion);
    });
    return CreationsFirst(jobs).take();
}

} // namespace migrascope::depot
