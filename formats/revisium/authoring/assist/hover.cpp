#include "formats/revisium/authoring/assist/hover.h"

#include "formats/revisium/authoring/assist/formula_word.h"
#include "formats/revisium/authoring/assist/glossary.h"
#include "formats/revisium/authoring/form/patch_list.h"
#include "formats/revisium/schema/keywords.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

using Found = std::optional<Mention>;

Found explained(const Span &span, const QString &title, const QString &meaning)
{
    return meaning.isEmpty() ? Found() : Mention{span, title, meaning};
}

/// As the projection names it. Empty for a path that is not that of a field or of an array's elements.
QString columnNameOf(const Path &path, const Node &document)
{
    QString name = typeNameOf(document) == u"object" ? QString() : "(value)";
    for (qsizetype i = 0; i < path.size(); ++i) {
        if (path[i] == u"items")
            name += "[]";
        else if (path[i] == u"properties" && i + 1 < path.size())
            name += (name.isEmpty() ? "" : ".") + path[++i];
        else
            return {};
    }
    return name;
}

Found tableMention(const Spot &spot)
{
    for (const Schema *schema : {&spot.tablesBefore(), &spot.tablesAfter()}) {
        if (const TablePtr table = schema->table(spot.cursor.text))
            return mentionOf(*spot.history, spot.cursor.token, *table);
    }
    return {};
}

/// `isOld`: the path speaks of the field as it was before the entry, if it was there.
Found fieldMention(const Spot &spot, const Span &span, const Path &path, bool isOld)
{
    const QString name = columnNameOf(path, spot.document);
    const Schema &first = isOld ? spot.tablesBefore() : spot.tablesAfter();
    const Schema &second = isOld ? spot.tablesAfter() : spot.tablesBefore();
    for (const Schema *schema : {&first, &second}) {
        const TablePtr table = schema->table(spot.entry()["tableId"].text);
        if (const Column *column = table ? table->column(name) : nullptr)
            return mentionOf(*spot.history, span, *table, *column);
    }
    return {};
}

Found hashMention(const Spot &spot)
{
    const auto &hash = spot.isLoaded ? spot.history->migrations[spot.index].hash : std::nullopt;
    Mention mention{spot.cursor.token, "hash", entryKeyMeaning("hash")};
    if (!hash || hash->computed.isEmpty())
        return mention;
    mention.title = hash->computed == spot.cursor.text ? Tr::tr("Confirmed hash") : Tr::tr("Stale hash");
    mention.code = Tr::tr("Stored:   %1\nComputed: %2").arg(spot.cursor.text, hash->computed);
    return mention;
}

/// The field, or the keyword, that the part of the path under the pointer names.
Found pathMention(const Spot &spot)
{
    const Path whole = pathOf(spot.cursor.text, spot.spelling());
    Path path = whole.first(std::min(whole.size(), std::max<qsizetype>(spot.cursor.typed.count('/'), 1)));
    if (columnNameOf(path, spot.document).isEmpty() && path.size() < whole.size())
        path = whole.first(path.size() + 1);
    const bool isOld = nodeAt(spot.document, path).exists();
    if (Found field = fieldMention(spot, spot.cursor.token, path, isOld); field || path.isEmpty())
        return field;
    return columnNameOf(path, spot.document).isEmpty()
               ? explained(spot.cursor.token, path.last(), keywordMeaning(path.last()))
               : Found();
}

Found memberMention(const Spot &spot)
{
    const JsonCursor &cursor = spot.cursor;
    if (spot.isKey())
        return explained(cursor.token, cursor.text, entryKeyMeaning(cursor.text));
    const QString &key = cursor.path.last();
    if (key == u"tableId" || key == newNameKey(spot.spelling()))
        return tableMention(spot);
    if (key == u"hash")
        return hashMention(spot);
    if (key == u"id")
        return explained(cursor.token, key, entryKeyMeaning(key));
    if (key == u"path" || key == u"from")
        return pathMention(spot);
    return explained(cursor.token, cursor.text, wordMeaning(key, cursor.text));
}

Found formulaMention(const Spot &spot, const FormulaWord &word)
{
    const QString name = word.span.text();
    if (!word.isCalled)
        return fieldMention(spot, word.span, word.object + Path{"properties", name}, false);
    const FormulaFunction function = formulaFunctions().value(name.toLower());
    return explained(word.span, name + '(' + function.parameters + ')', function.meaning);
}

Found schemaMention(const Spot &spot)
{
    const JsonCursor &cursor = spot.cursor;
    const QString keyword = spot.inNode.value(0);
    if (const auto word = FormulaWord::at(spot))
        return formulaMention(spot, *word);
    if (spot.isKey() ? spot.inNode == Path{"properties"} : keyword == u"required")
        return fieldMention(spot, cursor.token, spot.node + Path{"properties", cursor.text}, false);
    if (spot.isKey())
        return spot.inNode.isEmpty() || keyword == u"x-formula"
                   ? explained(cursor.token, cursor.text, keywordMeaning(cursor.text))
                   : Found();
    if (keyword == u"foreignKey")
        return tableMention(spot);
    const QString word = keyword == u"$ref" ? systemSchemaName(cursor.text) : cursor.text;
    return explained(cursor.token, word, wordMeaning(keyword == u"$ref" ? "type" : keyword, word));
}

} // namespace

std::optional<Mention> mentionOfSpot(const Spot &spot)
{
    if (spot.cursor.token.begin == spot.cursor.token.end)
        return {};
    if (spot.region == Spot::Region::Entry || spot.region == Spot::Region::Patch)
        return memberMention(spot);
    return spot.region == Spot::Region::Schema ? schemaMention(spot) : Found();
}

} // namespace migrascope::revisium
