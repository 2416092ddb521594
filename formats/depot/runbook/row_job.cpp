#include "formats/depot/runbook/row_job.h"

#include <algorithm>

namespace migrascope::depot {
namespace {

bool embeds(const Definition &holder, const QString &type, const Definitions &all, QSet<QString> &seen)
{
    return std::ranges::any_of(holder.properties, [&](const Property &property) {
        const QString &name = property.type.name;
        if (property.type.base != PropertyType::Base::Struct || name == type || seen.contains(name))
            return name == type;
        seen << name;
        const Definition *inner = definitionNamed(all, name);
        return inner && embeds(*inner, type, all, seen);
    });
}

RowJob automaticJob(const Definition &before, const Definition &after, const Deployment &deployment)
{
    return {{.span = after.span,
             .target = {after.name, after.nameSpan},
             .fromVersion = before.version,
             .toVersion = after.version},
            {&before, &after, &deployment.deployed.definitions, &deployment.package.definitions}};
}

} // namespace

bool isObject(const Definition *definition)
{
    return definition && definition->kind == Definition::Kind::Object;
}

QList<RowJob> rowJobsOf(const Job &job, const Rollout &rollout)
{
    const Deployment &deployment = rollout.deployment;
    if (!job.after)
        return {};
    if (job.entry && job.after->hasRows()) {
        const Transition transition = Transition::of(*job.entry, deployment);
        const bool hasSource =
            job.entry->copiesRows() ? !deployment.isKnownToLack(job.entry->source.text) : job.fromVersion > 0;
        const bool isStored = isObject(job.after) || job.after->materialized;
        if (hasSource && isStored && (!transition.source || transition.source->hasRows()))
            return {RowJob{*job.entry, transition}};
        return {};
    }
    if (isObject(job.before) && isObject(job.after))
        return {automaticJob(*job.before, *job.after, deployment)};
    if (!job.before || (job.after->kind != Definition::Kind::Enum && job.after->kind != Definition::Kind::Struct))
        return {};

    QSet<QString> changed;
    for (const Job &other : rollout.jobs) {
        if (other.runs())
            changed << other.target;
    }
    QList<RowJob> jobs;
    for (const Definition &holder : deployment.package.definitions) {
        const Definition *deployed = definitionNamed(deployment.deployed.definitions, holder.name);
        QSet<QString> seen;
        if (isObject(deployed) && !changed.contains(holder.name) &&
            embeds(holder, job.target, deployment.package.definitions, seen))
            jobs << automaticJob(*deployed, holder, deployment);
    }
    return jobs;
}

} // namespace migrascope::depot
