#include "formats/depot/package/package.h"

#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::depot {

namespace {

void addDefinition(Package &package, Definition definition, Diagnostics &sink)
{
    const auto found = package.definitions.find(definition.name);
    if (found == package.definitions.end()) {
        package.definitions.insert(definition.name, definition);
    } else if (found->version != definition.version) {
        if (found->version < definition.version)
            std::swap(*found, definition);
        package.superseded << definition;
    } else if (found->flawed || definition.flawed) {
        // The version may be the part that could not be read.
        found->flawed = true;
    } else {
        sink << Diagnostic::error(rule::duplicateObject, definition.nameSpan,
                                  Tr::tr("Schema \"%1\" is defined twice").arg(definition.name),
                                  Tr::tr("The other definition is in %1, line %2.")
                                      .arg(found->span.file->fileName(), QString::number(found->span.start().line)));
    }
}

void collectCaptures(const QRegularExpression &pattern, const QString &text, QSet<QString> &captures)
{
    for (const QRegularExpressionMatch &match : pattern.globalMatch(text))
        captures << match.captured(1);
}

void addUnreadPart(Package &package, const Span &part, bool holdsMigrations)
{
    static const QRegularExpression word(R"((\w+))", QRegularExpression::UseUnicodePropertiesOption);
    static const QRegularExpression key(R"(\b(\w++)["']?[ \t]*+[:\r\n])",
                                        QRegularExpression::UseUnicodePropertiesOption);
    const QString text = part.text();
    if (holdsMigrations) {
        package.hasUnreadMigrations = true;
        package.hasUnreadTarget = package.hasUnreadTarget || !text.contains("target");
        collectCaptures(word, text, package.wordsOfUnreadMigrations);
    } else {
        package.unreadSchemas << part;
        package.keysOfUnreadSchemas << part.file->fileName().section(u'.', 0, 0);
        collectCaptures(key, text, package.keysOfUnreadSchemas);
    }
}

} // namespace

bool Package::mayDefine(const QString &name) const
{
    return keysOfUnreadSchemas.contains(Definition::simpleNameOf(name));
}

bool Package::mayMigrate(const QString &name) const
{
    return hasUnreadTarget || wordsOfUnreadMigrations.contains(Definition::simpleNameOf(name));
}

Package assemblePackage(const PackageFiles &files, Diagnostics &sink)
{
    Package package;
    for (const PackageFile *file : files) {
        for (const Definition &definition : file->definitions)
            addDefinition(package, definition, sink);
        package.entries << file->entries;
        package.rawSql << file->rawSql;
        package.unidentifiedEntries.insert(file->unidentified);
        if (file->holdsMigrations)
            package.migrationFiles << file->file;
        for (const Span &part : file->unread)
            addUnreadPart(package, part, file->holdsMigrations);
    }
    return package;
}

} // namespace migrascope::depot
