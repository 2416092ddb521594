#include "formats/depot/deployment/history_builder.h"

#include "formats/depot/deployment/checks.h"
#include "formats/depot/deployment/mapping.h"
#include "formats/depot/deployment/order.h"
#include "formats/depot/deployment/steps.h"
#include "formats/depot/sql/raw_sql_runner.h"
#include "formats/depot/sql/view_sql.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

Schema deployedSchema(const Deployment &deployment)
{
    Schema schema;
    for (const Definition &definition : deployment.deployed.definitions) {
        // What does not change has no migration, and should lead to the file that the user works on.
        const Definition *current = definitionNamed(deployment.package.definitions, definition.name);
        putDefinition(schema, current && sameDefinition(definition, *current) ? *current : definition);
    }
    for (const Span &unread : deployment.deployed.unreadSchemas + deployment.package.unreadSchemas)
        schema.addDoubt({unread, {}});
    return schema;
}

QString nameOfJob(const Job &job)
{
    if (job.renamesSource)
        return Tr::tr("renamed from %1").arg(job.source->name);
    if (job.entry && job.entry->copiesRows())
        return Tr::tr("copied from %1").arg(job.entry->source.text);
    if (job.toVersion == 0)
        return Tr::tr("removed");
    if (job.fromVersion == 0)
        return Tr::tr("added");
    return job.entry ? Tr::tr("migrated") : Tr::tr("changed automatically");
}

QList<SourceFilePtr> filesOfJob(const Job &job, const SourceFilePtr &first)
{
    QList<SourceFilePtr> files{first};
    for (const Definition *definition : {job.after, job.renamesSource ? job.source : job.before}) {
        if (definition && !files.contains(definition->span.file))
            files << definition->span.file;
    }
    return files;
}

class HistoryBuilder {
public:
    explicit HistoryBuilder(const Deployment &deployment)
        : m_deployment(deployment), m_sqlRunner(deployment.package.definitions)
    {
        m_history.initial = deployedSchema(deployment);
        for (const RawSql &raw : deployment.deployed.rawSql)
            m_deployedSql.insert(raw.id(), raw.sql.text());
    }

    void addJob(const Job &job)
    {
        // An entry whose version is being retyped stays with the change that it is most likely for.
        const Span span = job.entry ? job.entry->span
                                    : m_deployment.package.unidentifiedEntries.value(
                                          job.target, (job.after ? job.after : job.before)->span);
        Migration migration{
            .id = uniqueId(job.id()), .name = nameOfJob(job), .span = span, .skipReason = job.skipReason};
        migration.dependsOn = dependenciesOf(job);
        remember(job, migration.id);
        add(migration, filesOfJob(job, span.file), [&](Replay &replay) {
            replay.report(job.problems + checkEntry(job, m_deployment) + checkTransition(job, m_deployment));
            if (job.runs() && job.after && (!job.before || job.before->sql != job.after->sql))
                replay.report(checkSqlOf(*job.after, m_deployment.isOnAurora));
            replayJob(job, replay);
        });
    }

    void addRawSql(const RawSql &raw)
    {
        Migration migration{.id = uniqueId(raw.id()), .name = raw.name, .span = raw.span};
        Diagnostics problems = raw.problems;
        if (migration.id != raw.id()) {
            migration.skipReason = Tr::tr("Another entry has the same target, name and dialect.");
            problems << Diagnostic::error(rule::duplicateVersion, raw.target.span,
                                          Tr::tr(R"("%1" already has a raw SQL migration "%2" for %3)")
                                              .arg(raw.target.text, raw.name, raw.dialect));
        } else if (m_deployedSql.contains(raw.id())) {
            migration.skipReason = Tr::tr("The deployed package has the same target, name and dialect, so it has run.");
            if (!raw.isSketch && m_deployedSql.value(raw.id()).simplified() != raw.sql.text().simplified())
                problems << Diagnostic::warning(
                    rule::nonLinearHistory, raw.sql.span(),
                    Tr::tr("This SQL was edited after it was deployed, and will not run again"),
                    Tr::tr("Give the migration a new name to run it."));
        } else if (m_deployment.isOnAurora && raw.dialect == u"snowflake") {
            migration.skipReason = Tr::tr("It is for Snowflake, and the dataset is on Aurora.");
        } else {
            linkRawSql(raw, migration, problems);
        }
        add(migration, {raw.span.file}, [&](Replay &replay) {
            replay.report(problems);
            if (migration.skipReason.isEmpty())
                m_sqlRunner.run(raw, replay);
            else
                beginWholeStep(raw, replay);
        });
    }

    History take() { return std::move(m_history); }

private:
    using VersionOf = std::pair<QString, qint64>;

    QString uniqueId(const QString &id)
    {
        const int count = ++m_idCounts[id];
        return count == 1 ? id : id + u'#' + QString::number(count);
    }

    void add(Migration migration, const QList<SourceFilePtr> &files, const std::function<void(Replay &)> &work)
    {
        migration.before = m_history.latest();
        Replay replay(migration.before, migration.id, Direction::Up, m_history.diagnostics);
        work(replay);
        migration.up = replay.finish(files);
        m_history.migrations.push_back(std::move(migration));
    }

    QStringList dependenciesOf(const Job &job) const
    {
        QStringList ids{m_producers.value({job.target, job.fromVersion})};
        if (job.runs())
            ids << m_copiers.value(job.target);
        if (job.entry && job.entry->copiesRows()) {
            const QString &source = job.entry->source.text;
            ids << (job.source ? m_producers.value({source, job.source->version}) : m_running.value(source));
        }
        ids.removeAll(QString());
        ids.removeDuplicates();
        return ids;
    }

    void remember(const Job &job, const QString &id)
    {
        const VersionOf result{job.target, job.toVersion};
        if (job.toVersion > 0 && (job.runs() || !m_producers.contains(result)))
            m_producers.insert(result, id);
        if (job.runs())
            m_running.insert(job.target, id);
        if (job.runs() && job.entry && job.entry->copiesRows())
            m_copiers[job.entry->source.text] << id;
    }

    void linkRawSql(const RawSql &raw, Migration &migration, Diagnostics &problems) const
    {
        const Package &package = m_deployment.package;
        // Without the deployed package, an entry about a schema that is gone may be one that ran long ago.
        const bool isPending =
            m_deployment.knowledge == Deployment::Knowledge::Complete && !m_deployment.deployed.hasUnreadMigrations;
        QList<Written> schemas{raw.target};
        for (const RawSql::Alias &alias : raw.aliases)
            schemas << alias.schema;
        QSet<QString> seen;
        for (const auto &[name, span] : schemas) {
            if (seen.contains(name))
                continue;
            seen << name;
            if (m_running.contains(name))
                migration.dependsOn << m_running.value(name);
            if (!package.definitions.isEmpty() && !package.definitions.contains(name) && !package.mayDefine(name))
                problems << Diagnostic{rule::unknownTable, isPending ? Severity::Error : Severity::Warning, span,
                                       Tr::tr("The package has no schema \"%1\"").arg(name)}
                                .advise(suggestName(name, package.definitions.keys()));
        }
    }

    const Deployment &m_deployment;
    History m_history;
    RawSqlRunner m_sqlRunner;
    QHash<QString, QByteArray> m_deployedSql;
    QHash<QString, int> m_idCounts;
    /// Ids of the migrations so far: by the version that they lead to, by their target, and by their source.
    QHash<VersionOf, QString> m_producers;
    QHash<QString, QString> m_running;
    QHash<QString, QStringList> m_copiers;
};

/// Says once what could not be checked.
std::optional<Diagnostic> noteOnKnowledge(const Deployment &deployment, const std::vector<Job> &jobs)
{
    const Package &package = deployment.package;
    const QString help = Tr::tr("Open a folder that also holds the deployed release, or name that release with "
                                "--deployed, as a folder or a git revision.");
    if (package.definitions.isEmpty() && package.unreadSchemas.isEmpty() && !package.entries.isEmpty())
        return Diagnostic::note(rule::deployedUnknown, package.entries.first().target.span,
                                Tr::tr("No schemas were found, so only the form of the migrations was checked"),
                                Tr::tr("Open the folder that holds both the schemas and the migrations."));
    if (deployment.knowledge == Deployment::Knowledge::Complete || package.definitions.isEmpty())
        return {};
    const auto presumed = std::ranges::find_if(jobs, &Job::isPresumed);
    if (deployment.knowledge == Deployment::Knowledge::None)
        return Diagnostic::note(
            rule::deployedUnknown,
            presumed != jobs.end() ? presumed->entry->target.span : package.definitions.first().nameSpan,
            Tr::tr("No deployed release was found, so nothing was checked against earlier versions"), help);
    if (presumed == jobs.end() && deployment.assumed.isEmpty())
        return {};
    const Span place = presumed != jobs.end()
                           ? presumed->entry->target.span
                           : package.definitions.value(std::ranges::min(deployment.assumed)).nameSpan;
    return Diagnostic::note(rule::deployedUnknown, place,
                            Tr::tr("Some schemas have no earlier version here, so what changes in them is not known"),
                            help);
}

} // namespace

Rollout::Rollout(Deployment read) : deployment(std::move(read)), jobs(inReadingOrder(planJobs(deployment), deployment))
{
    checkEnumUsers(jobs, deployment);
}

const Job *Rollout::jobAt(int migration) const
{
    return migration >= 0 && migration < std::ssize(jobs) ? &jobs[migration] : nullptr;
}

const RawSql *Rollout::rawSqlAt(int migration) const
{
    const qsizetype index = migration - std::ssize(jobs);
    return index >= 0 && index < deployment.package.rawSql.size() ? &deployment.package.rawSql.at(index) : nullptr;
}

History buildHistory(const Rollout &rollout, const LoadContext &context)
{
    const Deployment &deployment = rollout.deployment;
    const std::vector<Job> &jobs = rollout.jobs;
    HistoryBuilder builder(deployment);
    context.inOrder(static_cast<int>(jobs.size()), [&](int i) { builder.addJob(jobs[i]); });
    const QList<RawSql> &rawSql = deployment.package.rawSql;
    context.inOrder(static_cast<int>(rawSql.size()), [&](int i) { builder.addRawSql(rawSql[i]); });

    History history = builder.take();
    if (const auto note = noteOnKnowledge(deployment, jobs))
        history.diagnostics.prepend(*note);
    return history;
}

} // namespace migrascope::depot
