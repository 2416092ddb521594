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

QString wordPatternOf(const QString &name)
{
    return "\\b" + QRegularExpression::escape(Definition::simpleNameOf(name)) + "\\b";
}

} // namespace

bool Package::mayDefine(const QString &name) const
{
    return std::ranges::any_of(unreadSchemas, [&](const Span &part) {
        return part.file->fileName().section(u'.', 0, 0) == Definition::simpleNameOf(name) ||
               part.text().contains(QRegularExpression(wordPatternOf(name) + R"(["']?[ \t]*(:|\r?\n))"));
    });
}

bool Package::mayMigrate(const QString &name) const
{
    return std::ranges::any_of(unreadMigrations, [&](const Span &part) {
        const QString text = part.text();
        return !text.contains("target") || text.contains(QRegularExpression(wordPatternOf(name)));
    });
}

Package assemblePackage(const PackageFiles &files, Diagnostics &sink)
{
    Package package;
    for (const PackageFile *file : files) {
        for (const Definition &definition : file->definitions)
            addDefinition(package, definition, sink);
        package.entries << file->entries;
        package.rawSql << file->rawSql;
        (file->holdsMigrations ? package.unreadMigrations : package.unreadSchemas) << file->unread;
    }
    return package;
}

} // namespace migrascope::depot
