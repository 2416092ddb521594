#include "formats/depot/package/package_file.h"

#include "formats/depot/package/definition_reader.h"
#include "formats/depot/package/layout.h"
#include "formats/depot/package/parse_document.h"
#include "formats/depot/package/sketched_entries.h"
#include "models/source/file_problems.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::depot {

namespace {

void readMigration(const Node &item, PackageFile &result)
{
    const Node &type = item["type"];
    if (!type.exists()) {
        if (auto entry = readEntry(item, result.problems)) {
            result.entries << std::move(*entry);
            return;
        }
    } else if (type.text != u"rawSql") {
        Advice advice = suggestWord(type.text, {"rawSql"});
        advice.text = Tr::tr("Write \"rawSql\", or no type for an expression migration.");
        result.problems << Diagnostic::error(rule::invalidStructure, type.span,
                                             Tr::tr("%1 is not a type of migration").arg(type.toJson()), advice);
    } else if (auto raw = readRawSql(item, result.problems)) {
        result.rawSql << std::move(*raw);
        return;
    }
    result.unread << item.span;
    if (item["target"].isText())
        result.unidentified.insert(item["target"].text, item.span);
}

void refuseFile(PackageFile &result, const Node &root, const QString &message, const QString &help)
{
    const Span place = root.isMap() && !root.children.empty() ? root.children.front().keySpan : root.span;
    result.problems << Diagnostic::error(rule::invalidStructure, place, message, help);
    result.unread << Span::whole(result.file);
}

void readRoot(const Node &root, PackageFile &result)
{
    const auto isDefinition = [](const Node &child) { return child.isMap(); };
    if (root.isList()) {
        for (const Node &item : root.children)
            readMigration(item, result);
    } else if (root["target"].isText()) {
        result.holdsMigrations = true;
        refuseFile(result, root, Tr::tr("A migration file must be a list"),
                   Tr::tr("Start each migration with a dash, even if there is only one."));
    } else if (!root.isMap() || root["type"].isText() ||
               (!root.children.empty() && std::ranges::none_of(root.children, isDefinition))) {
        refuseFile(result, root, Tr::tr("This file holds neither schemas nor migrations"),
                   Tr::tr("A schema file maps names to definitions, and a migration file is a list."));
    } else {
        for (const Node &child : root.children)
            result.definitions << readDefinition(child, result.problems);
    }
}

void checkForMoreDocuments(const Node &root, PackageFile &result)
{
    static const QRegularExpression another(R"(^---(?:\s|#[^\n]*+)++(?!---|\.\.\.)\S)",
                                            QRegularExpression::MultilineOption);
    const QRegularExpressionMatch match = another.match(QString::fromLatin1(result.file->text()), root.span.end);
    if (!match.hasMatch())
        return;
    const int start = static_cast<int>(match.capturedStart());
    result.problems << Diagnostic::warning(rule::skippedFile, {result.file, start, start + 3},
                                           Tr::tr("Only the first YAML document of a file is read"),
                                           Tr::tr("Move the rest into the first document, or into a file of its own."));
    result.unread << Span{result.file, start, Span::whole(result.file).end};
}

} // namespace

PackageFile readPackageFile(const SourceFilePtr &file)
{
    // A guess that stands only if the file cannot be parsed.
    PackageFile result{.file = file,
                       .holdsMigrations = hasMigrationKeys(file->text()) || isMigrationsFolder(parentOf(file->path()))};
    if (file->path().endsWith(".ts")) {
        result.holdsMigrations = true;
        result.unread << Span::whole(file);
        result.problems << Diagnostic::warning(rule::skippedFile, Span::startOf(file),
                                               Tr::tr("Migrations written in TypeScript are not supported"),
                                               Tr::tr("Review this file by hand, or write its migrations in YAML."));
        return result;
    }

    result.problems = fileProblems(
        file, {.reader = "Depot", .acceptsByteOrderMark = true, .acceptsUtf16 = true, .acceptsInvalidUtf8 = true});
    if (!file->readError().isEmpty()) {
        result.unread << Span::whole(file);
        return result;
    }

    Document document = file->text().trimmed().isEmpty() ? Document() : parseDocument(file);
    Node &root = document.root;
    if (root.isList() || (root.isMap() && !document.error))
        result.holdsMigrations = root.isList();
    if (document.error) {
        result.problems << *document.error;
        // The last child is the one that the error cut short.
        if (!root.children.empty())
            root.children.pop_back();
        const int readUpTo = root.children.empty() ? 0 : root.children.back().span.end;
        result.unread << Span{file, readUpTo, Span::whole(file).end};
        if (!root.children.empty() && root.isList() == result.holdsMigrations)
            readRoot(root, result);
        if (result.holdsMigrations)
            sketchEntries(readUpTo, result);
    } else if (!root.exists() || root.kind == Node::Kind::Null) {
        result.problems << Diagnostic::warning(rule::emptyFile, Span::startOf(file),
                                               Tr::tr("The file holds no schema and no migration"));
    } else {
        readRoot(root, result);
        checkForMoreDocuments(root, result);
    }
    return result;
}

PackageFilePtr readPackageFile(const SourceFilePtr &file, const LoadContext &context)
{
    return context.parsed(file, "depot", [&] { return readPackageFile(file); });
}

bool hasMigrationKeys(const QByteArray &text)
{
    static const QRegularExpression target(R"(\btarget["']?\s*:)");
    return (text.contains("toVersion") || text.contains("fromVersion") || text.contains("rawSql")) &&
           target.match(QString::fromLatin1(text)).hasMatch();
}

} // namespace migrascope::depot
