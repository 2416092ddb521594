#include "formats/depot/discovery/signs.h"

#include "formats/depot/package/definition_reader.h"
#include "formats/depot/package/layout.h"
#include "formats/depot/package/package_file.h"
#include "formats/depot/package/parse_document.h"

#include <QRegularExpression>

namespace migrascope::depot {

namespace {

/// The first key, if a map follows it.
QString leadingName(const QString &text)
{
    static const QRegularExpression leading(
        R"(\A(?:\s++|[#%][^\n]*+|---)*+\{?\s*["']?([\w.]+)["']?[ \t]*:[ \t]*[\r\n{#&])",
        QRegularExpression::UseUnicodePropertiesOption);
    return leading.match(text).captured(1);
}

bool startsLikeSchemas(const QString &text)
{
    static const QRegularExpression telling(
        R"(\b(properties["']?\s*:|type["']?\s*:\s*["']?(object|struct|record|enum|view|interface|query|sequence|function)\b))");
    return !leadingName(text).isEmpty() && text.contains(telling);
}

bool hasJsonSchemaKeys(const Node &node)
{
    static const QSet<QString> keys{"$ref",  "$schema", "allOf",   "anyOf",   "oneOf",   "additionalProperties",
                                    "items", "format",  "example", "openapi", "swagger", "nullable"};
    const auto isForeign = [](const Node &child) { return keys.contains(child.key); };
    return node["required"].isList() || node["enum"].isList() || std::ranges::any_of(node.children, isForeign) ||
           std::ranges::any_of(node["properties"].children, hasJsonSchemaKeys);
}

bool looksLikeDefinition(const Node &node)
{
    return node["type"].exists() ? kindFromSpelling(node["type"].text) != Definition::Kind::Unknown
                                 : node["properties"].isMap();
}

bool isCertainDefinition(const Node &node, const QString &path)
{
    const QString &type = node["type"].text;
    const bool hasProperties = node["properties"].isMap();
    const bool isCapitalized = Definition::simpleNameOf(node.key).left(1).isUpper();
    const bool isVersioned = node["version"].kind == Node::Kind::Integer;
    const auto isMarkedRequired = [](const Node &property) {
        return (property.isMap() ? property["type"] : property).text.endsWith(u'!');
    };
    if (type == u"object" && isVersioned && (hasProperties || isCapitalized))
        return true;
    if (!isCapitalized)
        return false;
    return (hasProperties && (isVersioned || type == u"struct")) || (type == u"view" && node["sql"].isText()) ||
           std::ranges::any_of(node["properties"].children, isMarkedRequired) ||
           (node.key.contains(u'.') && agreesWithPath(path, node.key) && !hasJsonSchemaKeys(node));
}

Signs schemaSigns(const Node &root, const QString &path)
{
    static const QRegularExpression apiFolder("/(openapi|swagger|components)/[^/]*/?[^/]*\\z");
    if (!root.isMap() || std::ranges::count_if(root.children, looksLikeDefinition) * 2 < std::ssize(root.children))
        return {};
    Signs signs{.role = Signs::Role::Schemas};
    for (const Node &node : root.children) {
        signs.isCertain = signs.isCertain || (looksLikeDefinition(node) && isCertainDefinition(node, path));
        Diagnostics ignored;
        const Definition definition = readDefinition(node, ignored);
        signs.versions.insert(definition.name, definition.version);
        for (const Definition::Parent &parent : definition.parents)
            signs.usedTypes << Definition::simpleNameOf(parent.name);
        for (const Property &property : definition.properties) {
            if (property.type.base == PropertyType::Base::Named)
                signs.usedTypes << Definition::simpleNameOf(property.type.name);
        }
    }
    const bool isForeign = std::ranges::any_of(root.children, hasJsonSchemaKeys) || path.contains(apiFolder);
    return signs.isCertain || !isForeign ? signs : Signs();
}

Signs migrationSigns(const Node &root)
{
    Signs signs;
    const auto look = [&](const Node &item) {
        const Node &version = item["toVersion"].exists() ? item["toVersion"] : item["fromVersion"];
        const bool isRawSql = item["type"].text == u"rawSql";
        if (!item["target"].isText() || (!version.exists() && !isRawSql))
            return;
        signs.role = Signs::Role::Migrations;
        signs.isCertain = signs.isCertain || isRawSql || version.kind == Node::Kind::Integer;
        signs.targets << item["target"].text;
        if (item["source"].isText())
            signs.sources << item["source"].text;
    };
    look(root);
    if (root.isList())
        std::ranges::for_each(root.children, look);
    return signs;
}

/// Goes by the text, because a broken file must not hide its history.
Signs brokenFileSigns(const SourceFilePtr &file)
{
    static const QRegularExpression target(
        R"(\A(?:\s++|#[^\n]*+|---)*+[-\[](?s:.*?)\btarget["']?\s*:\s*["']?([\w.]+))");
    static const QRegularExpression versionPair(R"(\b(to|from)Version["']?\s*:\s*\d+(?![.\d])|\brawSql\b)");
    static const QRegularExpression version(R"(\bversion["']?\s*:\s*(\d+)(?![.\d]))");
    static const QRegularExpression objectType(R"(\btype["']?\s*:\s*["']?object\b)");
    const QString text = QString::fromUtf8(file->text());
    if (const QRegularExpressionMatch match = target.match(text); match.hasMatch() && hasMigrationKeys(file->text()))
        return {
            .role = Signs::Role::Migrations, .isCertain = text.contains(versionPair), .targets = {match.captured(1)}};
    const QString name = leadingName(text);
    if (!startsLikeSchemas(text) || !Definition::simpleNameOf(name).left(1).isUpper() || text.contains("$ref"))
        return {};
    const qint64 number = version.match(text).captured(1).toLongLong();
    return {.role = Signs::Role::Schemas,
            .isCertain = number > 0 && text.contains(objectType),
            .versions = {{name, std::max<qint64>(number, 1)}}};
}

} // namespace

Signs signsOf(const QString &path, const FileTree &tree)
{
    if (path.endsWith(".ts"))
        return {};
    const QByteArray start = tree.peek(path)->text();
    if (!hasMigrationKeys(start) && !startsLikeSchemas(QString::fromUtf8(start)))
        return {};
    const SourceFilePtr file = tree.read(path);
    const Document document = parseDocument(file);
    if (document.error)
        return brokenFileSigns(file);
    const Signs migrations = migrationSigns(document.root);
    return migrations.role != Signs::Role::None ? migrations : schemaSigns(document.root, path);
}

bool isFaultyMember(const QString &path, const FileTree &tree, bool isReserved)
{
    const QString name = lastPartOf(path);
    if (name.startsWith("package.") || name.startsWith("package-lock.") || name.startsWith("tsconfig"))
        return false;
    if (name.endsWith(".ts"))
        return !name.contains(".test.") && !name.contains(".spec.") && hasMigrationKeys(tree.read(path)->text());
    // What is left when the last entry is removed. The next one is added to it.
    if (isMigrationsFolder(parentOf(path)) && tree.peek(path)->text().contains('[')) {
        if (const Node root = parseDocument(tree.read(path)).root; root.isList() && root.children.empty())
            return true;
    }
    const QString stem = name.section(u'.', 0, 0);
    if (!isReserved && name.endsWith(".json") && !stem.left(1).isUpper())
        return false;
    const SourceFilePtr file = tree.read(path);
    const Document document = parseDocument(file);
    if (!file->readError().isEmpty() || document.error)
        return true;
    const auto belongs = [&](const Node &child) {
        if (document.root.isList())
            return child["target"].isText() || child["toVersion"].exists() || child["type"].text == u"rawSql";
        return Definition::simpleNameOf(child.key) == stem && stem.left(1).isUpper();
    };
    return std::ranges::any_of(document.root.children, belongs) || (isReserved && !hasJsonSchemaKeys(document.root));
}

} // namespace migrascope::depot
