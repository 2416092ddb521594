#include "formats/depot/authoring/cursor.h"

#include "formats/depot/package/layout.h"
#include "formats/depot/package/parse_document.h"
#include "formats/document/json_cursor.h"
#include "formats/document/json_editing.h"
#include "formats/document/yaml_cursor.h"
#include "formats/document/yaml_writing.h"

namespace migrascope::depot {

namespace {

using Role = Cursor::Role;

/// A lone word in YAML may be a key and a value both.
struct Reading {
    Cursor cursor;
    Node root;
    bool mayBeKey = false;
    bool mayBeValue = false;
};

Reading readYamlCursor(const SourceFilePtr &file, int offset)
{
    using enum YamlCursor::Place;
    const YamlCursor found = yamlCursorAt(file, offset);
    const Cursor cursor{.path = found.path,
                        .owner = found.route.isEmpty() ? Node() : found.nodeAt(1),
                        .siblings = found.place == Key ? found.siblings() : QStringList(),
                        .word = found.word,
                        .text = found.text,
                        .typed = found.typed,
                        .style = found.style,
                        .isInFlow = found.isInFlow,
                        .hasColon = found.hasColon,
                        .needsSpace = found.needsSpace,
                        .indent = found.indent};
    return {cursor, found.root, found.place == Key || found.place == KeyOrValue,
            found.place == Value || found.place == KeyOrValue};
}

Reading readJsonCursor(const SourceFilePtr &file, int offset)
{
    using enum JsonCursor::Place;
    const JsonCursor found = JsonCursor::at(Span::whole(file), offset);
    Cursor cursor{.word = found.token,
                  .text = found.text,
                  .typed = found.typed,
                  .style = found.isQuoted ? '"' : '\0',
                  .isJson = true,
                  .isInFlow = true,
                  .hasColon = found.hasColonAfter,
                  .needsComma = found.needsCommaAfter};
    const Node missing;
    const Node *node = &found.root;
    for (const QString &step : found.path) {
        cursor.path << (node->isList() ? YamlCursor::item.toString() : step);
        const size_t index = step.toUInt();
        node = !node->isList() ? &(*node)[step] : index < node->children.size() ? &node->children[index] : &missing;
        if (cursor.path.size() == 1)
            cursor.owner = *node;
    }
    for (const Node &child : node->children) {
        if (found.place == Key && child.keySpan.begin != found.token.begin)
            cursor.siblings << child.key;
    }
    return {cursor, found.root, found.place == Key, found.place == Value};
}

/// A role, with the words that go with it.
struct Meaning {
    Role role = Role::Other;
    Words words{};
};

Words keysOfEntry(const Node &entry)
{
    if (entry["type"].exists() || entry["dialect"].exists() || entry["sql"].exists())
        return rawSqlKeys();
    Words keys = entryKeys();
    if (!entry["toVersion"].exists() && !entry["fromVersion"].exists())
        keys << Word{"type", meaningOf(rawSqlKeys(), "type")};
    return keys;
}

Meaning keyInMigrations(const QStringList &path, const Node &entry)
{
    if (path.size() == 1)
        return {Role::FixedKey, keysOfEntry(entry)};
    if (path.size() != 2)
        return {};
    return {path[1] == u"properties" ? Role::AssignedProperty : path[1] == u"using" ? Role::Alias : Role::Other};
}

Meaning valueInMigrations(const QStringList &path)
{
    static const QHash<QString, Role> roles{{"target", Role::Target},       {"source", Role::Source},
                                            {"fromVersion", Role::Version}, {"toVersion", Role::Version},
                                            {"filter", Role::Expression},   {"sql", Role::Sql}};
    static const QHash<QString, Role> nestedRoles{{"properties", Role::Expression}, {"using", Role::AliasedSchema}};
    if (path.isEmpty())
        return {Role::NewEntry};
    if (path.size() == 2 && path[1] == u"type")
        return {Role::FixedWord, {Word{"rawSql", meaningOf(rawSqlKeys(), "type")}}};
    if (path.size() == 2 && path[1] == u"dialect")
        return {Role::FixedWord, dialectWords()};
    return {path.size() == 2 ? roles.value(path[1]) : path.size() == 3 ? nestedRoles.value(path[1]) : Role::Other};
}

/// The path leads to a property, or through `type`, `array`, `set` and `map` below one.
bool leadsToType(const QStringList &path)
{
    static const QStringList constructors{"type", "array", "set", "map"};
    return path.size() >= 3 && path[1] == u"properties" &&
           std::ranges::all_of(path.mid(3), [](const QString &key) { return constructors.contains(key); });
}

Meaning keyInSchemas(const QStringList &path)
{
    if (path.size() <= 1)
        return path.isEmpty() ? Meaning{Role::DefinedSchema} : Meaning{Role::FixedKey, definitionKeys()};
    if (path.size() == 2 && path[1] == u"properties")
        return {Role::DefinedProperty};
    if (path.size() == 2 && path[1] == u"extensions")
        return {Role::FixedKey, extensionKeys()};
    if (leadsToType(path))
        return {Role::FixedKey, path.size() == 3 ? propertyKeys() : typeKeys()};
    if (path.last() == u"decimal" && leadsToType(path.first(path.size() - 1)))
        return {Role::FixedKey, decimalKeys()};
    return {};
}

Meaning valueInSchemas(const QStringList &path)
{
    if (path.size() < 2)
        return {};
    if (path.size() == 2 && path[1] == u"type")
        return {Role::FixedWord, kindWords()};
    if (path.size() <= 3 && (path[1] == u"extend" || path[1] == u"extends"))
        return {Role::Parent};
    if (leadsToType(path))
        return {Role::Type};
    const Words keys = keyInSchemas(path.first(path.size() - 1)).words;
    return wordNamed(keys, path.last()) ? Meaning{Role::FixedWord, wordsForKey(path.last())} : Meaning();
}

bool holdsMigrations(const Node &root, const QString &path, const Package &package)
{
    if (!root.children.empty())
        return root.isList();
    return root.isList() || isMigrationsFolder(parentOf(path)) ||
           std::ranges::any_of(package.migrationFiles, [&](const SourceFilePtr &file) { return file->path() == path; });
}

} // namespace

Cursor Cursor::at(const EditPoint &point, const Package &package)
{
    if (point.file->path().endsWith(u".ts"))
        return {};
    const int offset = std::clamp(point.offset, 0, static_cast<int>(point.file->text().size()));
    const Reading reading = (isJsonFile(point.file->path()) ? readJsonCursor : readYamlCursor)(point.file, offset);
    Cursor cursor = reading.cursor;
    const bool isMigrations = holdsMigrations(reading.root, point.file->path(), package);
    Meaning meaning;
    if (reading.mayBeKey)
        meaning = isMigrations ? keyInMigrations(cursor.path, cursor.owner) : keyInSchemas(cursor.path);
    if (reading.mayBeValue && meaning.role == Role::Other)
        meaning = isMigrations ? valueInMigrations(cursor.path) : valueInSchemas(cursor.path);
    cursor.offset = offset;
    cursor.role = meaning.role;
    cursor.words = meaning.words;
    return cursor;
}

Entry Cursor::entry() const
{
    return {.target = {owner["target"].text.trimmed()},
            .fromVersion = owner["fromVersion"].text.toLongLong(),
            .toVersion = owner["toVersion"].text.toLongLong(),
            .source = {owner["source"].text.trimmed()}};
}

Completion Cursor::keyItem(Completion item, Word::Holds holds) const
{
    const Node key = textNode(item.label);
    item.text = (needsSpace ? " " : "") + (isJson ? key.toJson() : yamlInline(key, {}, isInFlow, style));
    if (hasColon)
        return item;
    const QString below = u'\n' + QString(indent + static_cast<int>(needsSpace) + YamlStyle().indent, u' ');
    if (holds == Word::Holds::Map)
        item.text += isInFlow ? QStringLiteral(": {") : u':' + below;
    else
        item.text += holds == Word::Holds::Lines && !isInFlow ? ": |" + below : QStringLiteral(": ");
    item.cursor = static_cast<int>(item.text.size());
    item.text += QString(holds == Word::Holds::Map && isInFlow ? "}" : "") + (needsComma ? "," : "");
    return item;
}

Completion Cursor::valueItem(Completion item, bool isText) const
{
    const Node value = textNode(item.label);
    const char quote = style == '"' || style == '\'' ? style : '\0';
    const QString written = !isText ? item.label : isJson ? value.toJson() : yamlInline(value, {}, isInFlow, quote);
    item.text = (needsSpace ? " " : "") + written + (needsComma ? "," : "");
    return item;
}

} // namespace migrascope::depot
