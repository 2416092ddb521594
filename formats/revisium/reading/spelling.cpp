#include "formats/revisium/reading/spelling.h"

#include "models/source/tr.h"

namespace migrascope::revisium {
namespace {

/// The places in a file that speak for one spelling or the other.
struct SpellingSigns {
    QList<Span> publishedKeys;
    QList<Span> releasedKeys;
    QList<Span> extraHashes;
    QList<Span> openObjects;
    bool hasClosedObject = false;

    void add(const Node &entry)
    {
        for (const Node &child : entry.children) {
            if (isKeyOf(child.key, Spelling::Published))
                publishedKeys.append(child.keySpan);
            else if (isKeyOf(child.key, Spelling::Released))
                releasedKeys.append(child.keySpan);
        }
        const QString &kind = entry["changeType"].text;
        if ((kind == u"rename" || kind == u"remove") && entry["hash"].exists())
            extraHashes.append(entry["hash"].span);

        const Node *schema = &entry["schema"];
        while ((*schema)["items"].isMap())
            schema = &(*schema)["items"];
        const Node &additional = (*schema)["additionalProperties"];
        if (additional.kind == Node::Kind::Boolean && !additional.boolean)
            hasClosedObject = true;
        else if ((*schema)["type"].text == u"object" || (*schema)["properties"].exists())
            openObjects.append(entry["schema"].keySpan);
    }

    static bool isKeyOf(const QString &key, Spelling spelling)
    {
        return key == patchesKey(spelling) || key == newNameKey(spelling);
    }

    /// Points nowhere if the file is in the released spelling.
    Span publishedAt() const
    {
        if (!publishedKeys.isEmpty() || !releasedKeys.isEmpty())
            return publishedKeys.size() >= releasedKeys.size() ? publishedKeys.first() : Span();
        return extraHashes.isEmpty() && !hasClosedObject ? openObjects.value(0) : extraHashes.value(0);
    }
};

} // namespace

QString patchesKey(Spelling spelling)
{
    return spelling == Spelling::Released ? QStringLiteral("patches") : QStringLiteral("schemaPatch");
}

QString newNameKey(Spelling spelling)
{
    return spelling == Spelling::Released ? QStringLiteral("nextTableId") : QStringLiteral("newTableId");
}

Spelling detectSpelling(const std::vector<RawEntry> &entries, Diagnostics &sink)
{
    SpellingSigns signs;
    for (const RawEntry &entry : entries)
        signs.add(entry.value);
    const Span sign = signs.publishedAt();
    if (!sign.isValid())
        return Spelling::Released;
    sink.append(Diagnostic::note(
        rule::publishedSpelling, sign,
        Tr::tr("This file follows Revisium's reference page, whose spelling the released tools refuse"),
        Tr::tr("They want \"patches\" and \"nextTableId\", no hash on a rename or remove, and "
               "\"additionalProperties\": false in every object schema.")));
    return Spelling::Published;
}

} // namespace migrascope::revisium
