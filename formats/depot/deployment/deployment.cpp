#include "formats/depot/deployment/deployment.h"

#include "formats/depot/deployment/named_release.h"
#include "formats/depot/package/layout.h"
#include "formats/depot/package/releases.h"
#include "formats/depot/package/resolution.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

/// What an earlier release did is past advice, so of its files only the faults in reading them are told.
void reportFileProblems(const PackageFiles &all, const PackageFiles &current, Diagnostics &sink)
{
    const QSet<const PackageFile *> isCurrent(current.begin(), current.end());
    for (const PackageFile *file : all) {
        for (const Diagnostic &problem : file->problems) {
            if (isCurrent.contains(file) || problem.severity == Severity::Error || problem.rule == rule::skippedFile)
                sink << problem;
        }
    }
}

void checkPaths(const Package &package, Diagnostics &sink)
{
    QSet<QString> reported;
    for (const Definition &definition : package.definitions) {
        const QString path = definition.span.path();
        if (definition.flawed || agreesWithPath(path, definition.name) || reported.contains(path))
            continue;
        reported << path;
        sink << Diagnostic::warning(
            rule::invalidName, definition.nameSpan,
            Tr::tr("The name \"%1\" does not agree with the path of its file").arg(definition.name),
            Tr::tr("Depot expects it in %1.yml.").arg(QString(definition.name).replace(u'.', u'/')));
    }
}

/// Of the lower versions that stand beside a schema, takes the highest that an entry starts from, else the highest.
void adoptSupersededDefinitions(Deployment &deployment)
{
    const Package &package = deployment.package;
    QHash<QString, QSet<qint64>> starts;
    for (const Entry &entry : package.entries) {
        const Definition *target = definitionNamed(package.definitions, entry.target.text);
        if (target && target->version == entry.toVersion)
            starts[target->name] << entry.fromVersion;
    }
    const auto merit = [&](const Definition &each) {
        return std::pair(starts.value(each.name).contains(each.version), each.version);
    };
    for (const Definition &definition : package.superseded) {
        const Definition *best = definitionNamed(deployment.deployed.definitions, definition.name);
        if (!best || merit(definition) > merit(*best))
            deployment.deployed.definitions.insert(definition.name, definition);
    }
}

/// Earlier definitions may use types that only the current files define.
void resolveDeployed(Deployment &deployment)
{
    Definitions all = deployment.package.definitions;
    all.insert(deployment.deployed.definitions);
    Diagnostics ignored;
    resolveDefinitions(all, [](const QString &) { return true; }, ignored);
    for (Definition &definition : deployment.deployed.definitions)
        definition = all.value(definition.name);
}

/// Whether the earlier folder holds a whole release, and not just the old text of the schemas that changed.
bool looksComplete(const Deployment &deployment, const Releases &releases)
{
    const Definitions &current = deployment.package.definitions;
    const Definitions &earlier = deployment.deployed.definitions;
    const auto isMissing = [&](const QString &name) {
        return current.contains(name) && deployment.isKnownToLack(name);
    };
    const auto usesMissingType = [&](const Definition &definition) {
        return std::ranges::any_of(definition.properties,
                                   [&](const Property &each) { return isMissing(each.type.name); });
    };
    const auto isUnchanged = [&](const Definition &definition) {
        const Definition *later = definitionNamed(current, definition.name);
        return later && sameDefinition(definition, *later);
    };
    const auto lacksItsPast = [&](const Definition &each) { return each.version > 1 && isMissing(each.name); };
    if (std::ranges::any_of(earlier, usesMissingType))
        return false;
    return releases.earlierIsLabelled || std::ranges::any_of(earlier, isUnchanged) ||
           (!releases.currentIsScattered && std::ranges::none_of(current, lacksItsPast));
}

/// A schema whose past is not known, and that no entry leads to, is taken to be deployed as it is.
void assumeTheRestUnchanged(Deployment &deployment)
{
    QSet<std::pair<QString, qint64>> reached;
    for (const Entry &entry : std::as_const(deployment.package.entries))
        reached.insert({entry.target.text, entry.toVersion});
    for (const Definition &definition : std::as_const(deployment.package.definitions)) {
        const QString &name = definition.name;
        if (!deployment.deployed.definitions.contains(name) && !deployment.isKnownToLack(name) &&
            !reached.contains({name, definition.version})) {
            deployment.deployed.definitions.insert(name, definition);
            deployment.assumed << name;
        }
    }
}

} // namespace

bool Deployment::isKnownToLack(const QString &name) const
{
    return knowledge == Knowledge::Complete && !deployed.definitions.contains(name) && !deployed.mayDefine(name);
}

const Definition *Deployment::knownDeployed(const QString &name) const
{
    return assumed.contains(name) ? nullptr : definitionNamed(deployed.definitions, name);
}

Deployment readDeployment(const Site &site, const LoadContext &context, Diagnostics &sink)
{
    std::vector<PackageFilePtr> contents(site.files.size());
    context.inParallel(static_cast<int>(contents.size()),
                       [&](int i) { contents[i] = readPackageFile(context.read(site.files[i]), context); });
    if (context.isCancelled())
        return {};
    const PackageFiles files = withoutNamedFolder(pointersTo(contents), context.options().deployed);
    const Releases releases = splitReleases(files, rootOf(site));
    reportFileProblems(files, releases.current, sink);

    Deployment deployment{.package = assemblePackage(releases.current, sink),
                          .isOnAurora = context.options().dialect == Dialect::Postgres};
    Package &package = deployment.package;
    checkPaths(package, sink);

    const auto named = readNamedRelease(site, package, context, sink);
    Diagnostics ignored;
    deployment.deployed = assemblePackage(named ? pointersTo(*named) : releases.earlier, ignored);
    if (named)
        reportFileProblems(pointersTo(*named), {}, sink);
    else
        adoptSupersededDefinitions(deployment);
    resolveDeployed(deployment);
    resolveDefinitions(package.definitions, [&](const QString &name) { return package.mayDefine(name); }, sink);

    if (!named && releases.earlier.isEmpty() && package.superseded.isEmpty())
        return deployment;
    deployment.knowledge = Deployment::Knowledge::Complete;
    if (!named && (releases.earlier.isEmpty() || !looksComplete(deployment, releases)))
        deployment.knowledge = Deployment::Knowledge::Partial;
    assumeTheRestUnchanged(deployment);
    return deployment;
}

} // namespace migrascope::depot
