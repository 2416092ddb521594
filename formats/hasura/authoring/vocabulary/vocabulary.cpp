#include "formats/hasura/authoring/vocabulary/vocabulary.h"

#include "models/source/tr.h"

namespace migrascope::hasura {

const std::vector<ActionGroup> &actionGroups()
{
    static const std::vector<ActionGroup> groups = [] {
        std::vector<ActionGroup> all{sqlVocabulary(),          tableVocabulary(),        relationshipVocabulary(),
                                     permissionVocabulary(),   functionVocabulary(),     triggerVocabulary(),
                                     remoteSchemaVocabulary(), customActionVocabulary(), collectionVocabulary(),
                                     rowVocabulary()};
        all.push_back(wholeMetadataVocabulary(all));
        return all;
    }();
    return groups;
}

const ActionSpec *actionSpec(const QString &type, qint64 version)
{
    const ActionSpec *found = nullptr;
    for (const ActionGroup &group : actionGroups()) {
        for (const ActionSpec &action : group.actions) {
            if (action.type == type && (!found || action.version == version))
                found = &action;
        }
    }
    return found;
}

const ActionSpec *actionSpec(const Node &item)
{
    return actionSpec(item["type"].text, item["version"].text.toLongLong());
}

ActionSpec actionTaking(const QString &type, const QString &help, ArgumentList parts, int version)
{
    return {type, help, described::map({}, {}, std::move(parts)), version};
}

} // namespace migrascope::hasura
