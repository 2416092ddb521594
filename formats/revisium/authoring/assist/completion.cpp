#include "formats/revisium/authoring/assist/completion.h"

#include "formats/revisium/authoring/assist/schema_completion.h"
#include "formats/revisium/authoring/field_types.h"
#include "formats/revisium/authoring/form/patch_list.h"
#include "formats/revisium/authoring/new_migration.h"
#include "formats/revisium/schema/keywords.h"
#include "models/source/tr.h"

namespace migrascope::revisium {
namespace {

/// Between two entries, one that keeps the order.
QString idFor(const Spot &spot)
{
    const std::vector<Entry> &entries = spot.source->entries;
    const int next = spot.isLoaded ? spot.index + 1 : spot.index;
    if (next < std::ssize(entries) && spot.index > 0 && entries[spot.index - 1].instant)
        return idAt(*entries[spot.index - 1].instant + 1);
    if (next < std::ssize(entries) && entries[next].instant)
        return idAt(*entries[next].instant - 1);
    return nextId(*spot.source, QDateTime::currentDateTimeUtc());
}

Node contentStarter(Entry::Kind kind, Spelling spelling)
{
    if (kind == Entry::Kind::Init)
        return newField("object", spelling);
    return kind == Entry::Kind::Update ? listNode() : kind == Entry::Kind::Rename ? blank() : Node();
}

void offerEntries(const Spot &spot, Offers &offers)
{
    for (const QString &name : kindNames()) {
        const Entry::Kind kind = *entryKind(name);
        offers.value(name,
                     newEntry(*spot.source, kind, idFor(spot), blank().text, contentStarter(kind, spot.spelling())),
                     Tr::tr("new migration"));
    }
}

void offerEntryKeys(const Spot &spot, Offers &offers)
{
    using enum Entry::Kind;
    const QString required = Tr::tr("required");
    const auto kind = entryKind(spot.entry()["changeType"].text);
    offers.key("changeType", blank(), required);
    offers.key("id", textNode(idFor(spot)), required);
    offers.key("tableId", blank(), required);
    if ((kind != Rename && kind != Remove) || spot.spelling() == Spelling::Published)
        offers.key("hash", textNode({}), required);
    for (const Entry::Kind each : {Init, Update, Rename}) {
        if (!kind || kind == each)
            offers.key(contentKey(each, spot.spelling()), contentStarter(each, spot.spelling()),
                       kind ? required : kindNames().at(static_cast<int>(each)));
    }
}

void offerEntryValues(const Spot &spot, Offers &offers)
{
    const QString &key = spot.cursor.path.first();
    if (key == u"changeType") {
        for (const QString &kind : kindNames())
            offers.text(Completion::Kind::Word, kind);
    } else if (key == u"tableId" && spot.entry()["changeType"].text != u"init") {
        offers.tables(spot.tablesBefore());
    } else if (key == u"id" && !instantOf(spot.cursor.text)) {
        offers.text(Completion::Kind::Word, idFor(spot), Tr::tr("next id"));
    }
}

QStringList operationsOf(Spelling spelling)
{
    return spelling == Spelling::Released ? QStringList{"add", "remove", "replace", "move"} : operationNames();
}

bool takesFrom(const QString &operation)
{
    return operation == u"move" || operation == u"copy";
}

bool takesValue(const QString &operation)
{
    return !takesFrom(operation) && operation != u"remove";
}

void offerPatches(const Spot &spot, Offers &offers)
{
    for (const QString &operation : operationsOf(spot.spelling())) {
        Node patch = mapNode({{"op", textNode(operation)}});
        setMember(patch, "from", takesFrom(operation) ? blank() : Node());
        setMember(patch, "path", operation == u"add" ? textNode("/properties/" + blank().text) : blank());
        setMember(patch, "value", takesValue(operation) ? newField("string", spot.spelling()) : Node());
        offers.value(operation, patch, Tr::tr("new patch"));
    }
}

void offerPatchKeys(const Spot &spot, Offers &offers)
{
    const QString &operation = spot.patch["op"].text;
    const bool isKnown = operationNames().contains(operation);
    offers.key("op", blank(), Tr::tr("required"));
    if (!isKnown || takesFrom(operation))
        offers.key("from", blank());
    offers.key("path", blank(), Tr::tr("required"));
    if (!isKnown || takesValue(operation))
        offers.key("value", {});
}

/// Offers the paths that one key of a patch can have.
class PathOffers {
public:
    PathOffers(const Spot &spot, const QString &key, Offers &offers) : m_spelling(spot.spelling()), m_offers(offers)
    {
        const QString &operation = spot.patch["op"].text;
        const bool isKnown = operationNames().contains(operation);
        const bool isTarget = key == u"path" && (operation == u"add" || takesFrom(operation));
        m_wantsNew = isTarget || (!isKnown && key == u"path");
        m_wantsExisting = !isTarget;
        m_takesAway = key == u"from" || operation == u"remove";
    }

    void addNodes(const Node &node, const Path &path, bool isField)
    {
        const bool canGo = isField || (m_spelling == Spelling::Published && !path.isEmpty());
        if (m_wantsExisting && (canGo || !m_takesAway) && !path.isEmpty())
            m_offers.text(Completion::Kind::Column, pointerTo(path, m_spelling), typeNameOf(node));
        if (m_wantsNew && node["properties"].isMap())
            m_offers.textStart(pointerTo(path + Path{"properties", {}}, m_spelling), Tr::tr("new field"));
        for (const Node &field : node["properties"].children)
            addNodes(field, path + Path{"properties", field.key}, true);
        if (node["items"].isMap())
            addNodes(node["items"], path + Path{"items"}, false);
        if (m_wantsExisting && !m_takesAway && path.isEmpty())
            m_offers.text(Completion::Kind::Word, {}, Tr::tr("the whole schema"));
    }

    /// RFC 6902 reaches single keywords too.
    void addKeywords(const Node &node, const Path &path)
    {
        const auto offer = [&](const Path &inside, const QString &detail) {
            m_offers.text(Completion::Kind::Key, pointerTo(path + inside, m_spelling), detail);
        };
        for (const QString &keyword : m_wantsExisting ? keysOf(node) : QStringList()) {
            if (keyword != u"items")
                offer({keyword}, node[keyword].isScalar() ? node[keyword].toJson() : QString());
        }
        const QStringList required = textsOf(node["required"]);
        for (qsizetype i = 0; m_wantsExisting && i < required.size(); ++i)
            offer({"required", QString::number(i)}, required[i]);
        if (m_wantsNew && node["required"].isList())
            offer({"required", "-"}, Tr::tr("new element"));
        for (const QString &keyword :
             m_wantsNew &&node.isMap() ? QStringList{"default", "description", "title"} : QStringList()) {
            if (!node[keyword].exists())
                offer({keyword}, Tr::tr("new keyword"));
        }
        for (const Node &field : node["properties"].children)
            addKeywords(field, path + Path{"properties", field.key});
        if (node["items"].isMap())
            addKeywords(node["items"], path + Path{"items"});
    }

private:
    Spelling m_spelling;
    Offers &m_offers;
    bool m_wantsNew = false;
    bool m_wantsExisting = false;
    bool m_takesAway = false;
};

void offerPatchValues(const Spot &spot, Offers &offers)
{
    const QString key = spot.cursor.path.mid(2).join('/');
    if (key == u"op") {
        for (const QString &operation : operationsOf(spot.spelling()))
            offers.text(Completion::Kind::Word, operation);
    } else if ((key == u"path" || key == u"from") && spot.document.exists()) {
        PathOffers paths(spot, key, offers);
        paths.addNodes(spot.document, {}, false);
        if (spot.spelling() == Spelling::Published)
            paths.addKeywords(spot.document, {});
    }
}

} // namespace

Completions completionsAt(const Spot &spot)
{
    if (spot.region == Spot::Region::Elsewhere)
        return {};
    Offers offers(spot);
    if (spot.region == Spot::Region::EntryList)
        offerEntries(spot, offers);
    else if (spot.region == Spot::Region::Entry)
        (spot.isKey() ? offerEntryKeys : offerEntryValues)(spot, offers);
    else if (spot.region == Spot::Region::PatchList)
        offerPatches(spot, offers);
    else if (spot.region == Spot::Region::Patch && spot.isKey() == (spot.cursor.path.size() == 2))
        (spot.isKey() ? offerPatchKeys : offerPatchValues)(spot, offers);
    else if (spot.region == Spot::Region::Schema)
        offerInSchema(spot, offers);
    return offers.completions;
}

} // namespace migrascope::revisium
