#include "formats/hasura/authoring/vocabulary/misspelt_keys.h"

#include "formats/hasura/authoring/vocabulary/vocabulary.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::hasura {
namespace {

/// A slip for a required key is reported as that key's absence.
void checkUnknownKey(const Node &entry, const Node &map, const ArgumentList &keys, Diagnostics &sink)
{
    QStringList absent;
    for (const Argument &each : keys) {
        if (!map[each.key].exists())
            absent += each.key;
    }
    // The key would begin to count, which changes what a deployed migration does.
    const Advice advice = suggestName(entry.key, absent);
    const auto meant = std::ranges::find(keys, advice.right, &Argument::key);
    if (meant != keys.end() && meant->use != Argument::Use::Required) {
        sink += Diagnostic::warning(rule::invalidStructure, entry.keySpan,
                                    Tr::tr("Hasura ignores the key \"%1\"").arg(entry.key), advice);
    }
}

void checkKeys(const Node &map, const ArgumentList &keys, Diagnostics &sink);

void checkKeysBelow(const Node &value, const Argument &argument, Diagnostics &sink)
{
    if (value.isList() && argument.type == Argument::Type::List) {
        for (const Node &item : value.children)
            checkKeysBelow(item, argument.parts.front(), sink);
    } else if (value.isMap() && argument.type == Argument::Type::Map) {
        checkKeys(value, argument.parts, sink);
    } else if (value.isMap() && argument.isReference()) {
        const auto isUsual = [](const Node &entry) { return entry.key == u"schema" || entry.key == u"name"; };
        if (!std::ranges::all_of(value.children, isUsual))
            checkKeys(value, referenceKeys(argument), sink);
    }
}

void checkKeys(const Node &map, const ArgumentList &keys, Diagnostics &sink)
{
    for (const Node &entry : map.children) {
        if (const auto known = std::ranges::find(keys, entry.key, &Argument::key); known != keys.end())
            checkKeysBelow(entry, *known, sink);
        else
            checkUnknownKey(entry, map, keys, sink);
    }
}

} // namespace

Diagnostics misspeltKeys(const Node &item)
{
    Diagnostics found;
    if (const ActionSpec *spec = actionSpec(item))
        checkKeysBelow(item["args"], spec->args, found);
    return found;
}

} // namespace migrascope::hasura
