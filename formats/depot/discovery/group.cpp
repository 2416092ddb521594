#include "formats/depot/discovery/group.h"

#include "formats/depot/package/definition.h"
#include "formats/depot/package/layout.h"

#include <numeric>

namespace migrascope::depot {

namespace {

/// A group on its way up the folders.
struct Climber {
    Group group;
    /// The subfolder that it came through. Those that came the same way have been compared.
    QString via{};
    ReleaseLabel label{};
    QSet<QString> simpleNames{};
    QSet<QString> missingTypes{};
};

Climber climberOf(const Group &group)
{
    Climber climber{.group = group, .label = ReleaseLabel::of(group.folder)};
    for (auto name = group.signs.versions.keyBegin(); name != group.signs.versions.keyEnd(); ++name)
        climber.simpleNames << Definition::simpleNameOf(*name);
    climber.missingTypes = group.signs.usedTypes - climber.simpleNames;
    return climber;
}

bool needsSchemasOf(const Climber &user, const Climber &provider)
{
    const Signs &own = user.group.signs;
    const Signs &other = provider.group.signs;
    const auto isOnlyThere = [&](const QString &name) {
        return other.versions.contains(name) && !own.versions.contains(name);
    };
    return user.missingTypes.intersects(provider.simpleNames) ||
           ((own.versions.isEmpty() || other.targets.isEmpty()) && std::ranges::any_of(own.targets, isOnlyThere));
}

/// At least half of the earlier schemas live on in the later group, and something says which comes first.
bool leadsTo(const Signs &earlier, const Signs &later, bool foldersSaySo)
{
    qsizetype survivors = 0;
    bool isOrdered = foldersSaySo;
    for (auto schema = earlier.versions.begin(); schema != earlier.versions.end(); ++schema) {
        const qint64 version = later.versions.value(schema.key());
        const bool isCopied = version == 0 && later.sources.contains(schema.key());
        survivors += version > 0 || isCopied ? 1 : 0;
        isOrdered = isOrdered || isCopied || version > *schema;
    }
    return isOrdered && survivors > 0 && survivors * 2 >= earlier.versions.size();
}

bool areReleases(const Climber &left, const Climber &right, const QString &folder)
{
    const Group &one = left.group;
    const Group &other = right.group;
    if (!one.packageName.isEmpty() && !other.packageName.isEmpty() && one.packageName != other.packageName)
        return false;
    const bool areSiblings = parentOf(one.folder) == parentOf(other.folder);
    if (areSiblings && left.label.stem == right.label.stem && left.label.rank != right.label.rank)
        return true;
    if ((one.hasTwoReleases || other.hasTwoReleases) && one.folder != folder && other.folder != folder)
        return false;
    const bool bothLabelled = left.label.exists() && right.label.exists();
    if (bothLabelled && left.label.stem != right.label.stem && !left.label.isPlain() && !right.label.isPlain())
        return false;
    const bool foldersSaySo = (bothLabelled && areSiblings) || (left.label.rank != 0 && left.label.isPlain()) ||
                              (right.label.rank != 0 && right.label.isPlain());
    return leadsTo(one.signs, other.signs, foldersSaySo) || leadsTo(other.signs, one.signs, foldersSaySo);
}

void absorb(Group &group, const Group &other)
{
    group.folder = commonFolder(group.folder, other.folder);
    group.lastPackage = std::max(group.lastPackage, other.lastPackage);
    group.files << other.files;
    group.hasTwoReleases = group.hasTwoReleases || other.hasTwoReleases;
    group.addSigns(other.signs);
}

QList<Climber> joinAt(const QString &folder, const QList<Climber> &climbers)
{
    std::vector<qsizetype> leaders(climbers.size());
    std::iota(leaders.begin(), leaders.end(), 0);
    for (qsizetype i = 0; i < climbers.size(); ++i) {
        for (qsizetype j = 0; j < i; ++j) {
            const Climber &left = climbers[j];
            const Climber &right = climbers[i];
            if (left.via == right.via || leaders[i] == leaders[j])
                continue;
            if (needsSchemasOf(left, right) || needsSchemasOf(right, left) || areReleases(left, right, folder))
                std::ranges::replace(leaders, static_cast<qsizetype>(std::max(leaders[i], leaders[j])),
                                     static_cast<qsizetype>(std::min(leaders[i], leaders[j])));
        }
    }
    QMap<qsizetype, Climber> joined;
    for (qsizetype i = 0; i < climbers.size(); ++i) {
        if (leaders[i] == i) {
            joined.insert(i, climbers[i]);
        } else {
            Climber &leader = joined[leaders[i]];
            absorb(leader.group, climbers[i].group);
            leader = climberOf(leader.group);
        }
    }
    return joined.values();
}

} // namespace

void Group::addSigns(const Signs &more)
{
    signs.isCertain = signs.isCertain || more.isCertain;
    for (auto schema = more.versions.begin(); schema != more.versions.end(); ++schema) {
        qint64 &version = signs.versions[schema.key()];
        hasTwoReleases = hasTwoReleases || version != 0;
        version = std::max(version, *schema);
    }
    signs.usedTypes += more.usedTypes;
    signs.targets += more.targets;
    signs.sources += more.sources;
}

QList<Group> joinRelated(const QList<Group> &groups, const QString &root)
{
    // A folder sorts after all that are above it, so the last one has received all that lie below it.
    QMap<QString, QList<Climber>> waiting;
    for (const Group &group : groups)
        waiting[group.folder] << climberOf(group);
    QList<Group> result;
    while (!waiting.isEmpty()) {
        const QString folder = waiting.lastKey();
        for (Climber &climber : joinAt(folder, waiting.take(folder))) {
            climber.via = folder;
            if (folder.size() <= root.size())
                result << climber.group;
            else
                waiting[parentOf(folder)] << climber;
        }
    }
    return result;
}

} // namespace migrascope::depot
