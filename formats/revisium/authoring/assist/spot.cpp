#include "formats/revisium/authoring/assist/spot.h"

#include "formats/document/document.h"
#include "formats/revisium/authoring/form/patch_list.h"
#include "formats/revisium/replay/documents.h"
#include "formats/revisium/schema/keywords.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

struct EntryExtent {
    Span span{};
    QString id{};
};

/// In the order of the text.
QList<EntryExtent> extentsIn(const SourceFilePtr &file, const MigrationFile &source)
{
    QList<EntryExtent> extents;
    if (file->text() == source.file->text()) {
        for (const Entry &entry : source.entries)
            extents << EntryExtent{{file, entry.span.begin, entry.span.end}, entry.id.text};
        std::ranges::sort(extents, {}, [](const EntryExtent &each) { return each.span.begin; });
        return extents;
    }
    Diagnostics ignored;
    for (const RawEntry &entry : readEntryList(file, ignored))
        extents << EntryExtent{entry.value.span, entry.value["id"].text};
    return extents;
}

/// The load may be some keystrokes behind, so entries are known by their ids. -1 if none has this one's.
int loadedIndexOf(const MigrationFile &source, const QList<EntryExtent> &extents, qsizetype place)
{
    const QString &id = extents[place].id;
    auto repeats = std::ranges::count(extents.begin(), extents.begin() + place, id, &EntryExtent::id);
    for (int i = 0; i < std::ssize(source.entries); ++i) {
        if (source.entries[i].id.text == id && repeats-- == 0)
            return i;
    }
    return -1;
}

int indexAfterLoaded(const MigrationFile &source, const QList<EntryExtent> &extents, qsizetype place)
{
    while (--place >= 0) {
        if (const int index = loadedIndexOf(source, extents, place); index >= 0)
            return index + 1;
    }
    return 0;
}

/// After the opening bracket or a comma, with at most a bare word typed.
void findPlaceInList(Spot &spot, const SourceFilePtr &file)
{
    const QByteArray &text = file->text();
    const auto isLetter = [&](int at) { return at >= 0 && at < text.size() && text[at] >= 'a' && text[at] <= 'z'; };
    Span word(file, spot.offset, spot.offset);
    while (isLetter(word.begin - 1))
        --word.begin;
    while (isLetter(word.end))
        ++word.end;
    const QByteArray before = text.first(word.begin).trimmed();
    if (before != "[" && !before.endsWith(','))
        return;
    spot.region = Spot::Region::EntryList;
    spot.cursor = {.place = JsonCursor::Place::Value,
                   .token = word,
                   .typed = Span(file, word.begin, spot.offset).text(),
                   .needsCommaAfter = text.sliced(word.end).trimmed().startsWith('{')};
}

void findPlaceInSchema(Spot &spot, const Path &path)
{
    qsizetype size = 0;
    while (size < path.size()) {
        const Shape shape = shapeOf(path[size]);
        const bool isFlag = path[size] == u"additionalProperties" && size + 1 == path.size() && !spot.isKey();
        const int step = shape == Shape::Schema                                        ? 1
                         : shape == Shape::SchemaList || shape == Shape::SchemasByName ? 2
                                                                                       : 0;
        if (step == 0 || isFlag || size + step > path.size())
            break;
        size += step;
    }
    spot.region = Spot::Region::Schema;
    spot.node = path.first(size);
    spot.inNode = path.mid(size);
}

void findPlaceInPatches(Spot &spot)
{
    const Path &path = spot.cursor.path;
    spot.region = path.size() == 1 ? Spot::Region::Elsewhere : Spot::Region::PatchList;
    const Node &patches = spot.entry()[path.first()];
    if (!patches.isList() || path.size() < (spot.isKey() ? 2 : 3))
        return;
    const qsizetype earlier = std::min<qsizetype>(path[1].toInt(), std::ssize(patches.children));
    const Node base = documentBefore(*spot.source, *spot.history, spot.index, spot.entry()["tableId"].text);
    spot.region = Spot::Region::Patch;
    spot.patch = nodeAt(patches, {path[1]});
    if (base.exists())
        spot.document = runPatches(base, patches.children, spot.spelling(), earlier).schema;
    const Path target = pathOf(spot.patch["path"].text, spot.spelling());
    if (path.value(2) != u"value" || target.size() > maximumDocumentDepth)
        return;

    Node *at = &spot.document;
    for (const QString &token : target) {
        if (!at->isMap() && !at->isList())
            at->kind = Node::Kind::Map;
        at = findNode(*at, {token}) ? findNode(*at, {token}) : &at->children.emplace_back(Node{.key = token});
    }
    const QString key = at->key;
    *at = spot.patch["value"];
    at->key = key;
    findPlaceInSchema(spot, target + path.mid(3));
}

void findPlaceInEntry(Spot &spot)
{
    const Path &path = spot.cursor.path;
    const QString key = path.value(0);
    const qsizetype depth = path.size() + (spot.isKey() ? 1 : 0);
    if (depth == 1 && key != u"schema") {
        spot.region = Spot::Region::Entry;
    } else if (key == u"schema") {
        spot.document = spot.entry()["schema"];
        findPlaceInSchema(spot, path.mid(1));
    } else if (key == patchesKey(Spelling::Released) || key == patchesKey(Spelling::Published)) {
        findPlaceInPatches(spot);
    }
}

} // namespace

Spot Spot::at(const MigrationFile &source, const EditPoint &point)
{
    Spot spot{&source, point.history.get(), std::clamp(point.offset, 0, static_cast<int>(point.file->text().size()))};
    const QList<EntryExtent> extents = extentsIn(point.file, source);
    const qsizetype started =
        std::ranges::partition_point(extents, [&](const EntryExtent &each) { return each.span.begin < spot.offset; }) -
        extents.begin();
    if (started > 0)
        spot.cursor = JsonCursor::at(extents[started - 1].span, spot.offset);
    if (spot.cursor.place != JsonCursor::Place::Nowhere && spot.entry().isMap()) {
        const int loaded = loadedIndexOf(source, extents, started - 1);
        spot.isLoaded = loaded >= 0;
        spot.index = spot.isLoaded ? loaded : indexAfterLoaded(source, extents, started - 1);
        findPlaceInEntry(spot);
    } else if (!spot.entry().isMap() || spot.offset >= spot.entry().span.end) {
        spot.index = indexAfterLoaded(source, extents, started);
        findPlaceInList(spot, point.file);
    }
    return spot;
}

const Schema &Spot::tablesBefore() const
{
    return schemaBefore(*history, index);
}

const Schema &Spot::tablesAfter() const
{
    return schemaBefore(*history, isLoaded ? index + 1 : index);
}

QList<Path> Spot::scopes() const
{
    QList<Path> objects;
    for (qsizetype size = 0; size < node.size(); size += shapeOf(node[size]) == Shape::Schema ? 1 : 2) {
        if (node[size] == u"properties")
            objects << node.first(size);
    }
    return objects;
}

} // namespace migrascope::revisium
