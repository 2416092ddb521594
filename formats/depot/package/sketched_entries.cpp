#include "formats/depot/package/sketched_entries.h"

#include "formats/depot/package/parse_document.h"

namespace migrascope::depot {

namespace {

std::optional<Entry> sketchOfEntry(const Node &item)
{
    bool hasStart = true;
    Entry entry{.span = item.span,
                .target = {item["target"].text, item["target"].span},
                .fromVersion = item["fromVersion"].exists() ? item["fromVersion"].text.toLongLong(&hasStart) : 0,
                .toVersion = item["toVersion"].text.toLongLong(),
                .source = {item["source"].text, item["source"].span},
                .hasUnknownAssignments = true,
                .isSketch = true};
    if (Diagnostics ignored; item["filter"].exists())
        entry.filter = expression::Expression(item["filter"].excerpt(), ignored);
    if (!hasStart || entry.fromVersion < 0 || entry.toVersion < 1 || entry.fromVersion == entry.toVersion)
        return {};
    return entry;
}

} // namespace

void sketchEntries(int offset, PackageFile &result)
{
    const Node root = sketchDocument(result.file);
    for (const Node &item : root.children) {
        const Node &target = item["target"];
        if (!root.isList() || item.span.begin < offset || target.text.isEmpty())
            continue;
        if (item["type"].text == u"rawSql" && item["name"].isText() && item["dialect"].isText())
            result.rawSql << RawSql{.span = item.span,
                                    .target = {target.text, target.span},
                                    .name = item["name"].text,
                                    .dialect = item["dialect"].text,
                                    .isSketch = true};
        else if (const std::optional<Entry> entry = sketchOfEntry(item))
            result.entries << *entry;
        else
            result.unidentified.insert(target.text, item.span);
    }
}

} // namespace migrascope::depot
