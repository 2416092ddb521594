#include "formats/rorm/reading/migration_file.h"

#include "formats/document/document.h"
#include "formats/document/toml_editing.h"
#include "formats/rorm/reading/broken_toml.h"
#include "formats/rorm/reading/operation_reader.h"
#include "models/source/file_problems.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::rorm {
namespace {

constexpr int highestMigrationNumber = 65535;

Operation unreadableFile(const SourceFilePtr &file)
{
    static const QRegularExpression quoted(R"(=\s*["']?(\w+))", QRegularExpression::UseUnicodePropertiesOption);
    Unreadable unreadable;
    const QString text = QString::fromUtf8(file->text());
    for (const QRegularExpressionMatch &match : quoted.globalMatch(text))
        unreadable.mentions.append(match.captured(1));
    return {Span::startOf(file), unreadable};
}

/// A value that names another migration.
bool checkLink(const Node &link, Reading &reading)
{
    if (link.isText()) {
        reading.notePublished(link.span);
        return true;
    }
    if (link.kind == Node::Kind::Integer)
        return reading.checkRange(link, 0, highestMigrationNumber);
    reading.refuse(link.span, Tr::tr("A migration is named by its number, not by %1").arg(kindName(link.kind)));
    return false;
}

/// A key that is required, though it is nearly always empty.
Node readRoutineKey(const Node &table, const QString &key, const Node &empty, MapReader &reader, Reading &reading)
{
    const Node &value = reader.required(key, empty.kind);
    // Where another key is a slip for it, that has its own fix.
    if (!table[key].exists() && reading.problems.last().fixes.isEmpty())
        reading.problems.last().fixes << Fix{Tr::tr("Add an empty \"%1\"").arg(key), Fix::Safety::NeedsReview,
                                             [file = table.span.file, key, empty] {
                                                 TomlEditor editor(file);
                                                 editor.set({"Migration", key}, empty);
                                                 return editor.finish();
                                             }};
    return value;
}

void readHeader(const Node &table, MigrationFile &migration, Reading &reading)
{
    MapReader reader(table, Tr::tr("the Migration table"), reading.problems);
    migration.hash = readRoutineKey(table, "Hash", textNode({}), reader, reading);
    migration.initial = reader.required("Initial", Node::Kind::Boolean);
    const Node &dependency = reader.optional("Dependency");
    const bool dependencyIsSound = !dependency.exists() || checkLink(dependency, reading);
    if (dependencyIsSound && !dependency.text.isEmpty())
        migration.dependency = dependency;
    migration.hasUnknownPlace = !dependencyIsSound || (!migration.initial.exists() && !migration.dependency.exists());
    const Node replaces = readRoutineKey(table, "Replaces", listNode({}), reader, reading);
    for (const Node &replaced : replaces.children) {
        if (checkLink(replaced, reading))
            migration.replaces.push_back(replaced);
    }

    const Node &operations = reader.required("Operations", Node::Kind::List);
    for (const Node &operation : operations.children)
        migration.operations.push_back(readOperation(operation, reading));
    if (!operations.exists())
        migration.operations.push_back(unreadableFile(migration.file));
    if (reader.ok())
        reader.reportUnknownKeys(Severity::Warning);
}

/// A file that is half typed keeps its place in the chain, and its hash.
void salvagePlace(const Node &table, MigrationFile &migration)
{
    Reading ignored;
    if (table["Hash"].isText() && !table["Hash"].text.isEmpty())
        migration.hash = table["Hash"];
    const Node &dependency = table["Dependency"];
    if (table["Initial"].boolean)
        migration.initial = table["Initial"];
    else if (!dependency.text.isEmpty() && checkLink(dependency, ignored))
        migration.dependency = dependency;
    migration.hasUnknownPlace = !migration.initial.exists() && !migration.dependency.exists();
    migration.isPublished = dependency.isText();
    std::ranges::copy_if(table["Replaces"].children, std::back_inserter(migration.replaces),
                         [&](const Node &link) { return checkLink(link, ignored); });
}

void markPublished(MigrationFile &migration, const Span &sign)
{
    migration.isPublished = true;
    for (Operation &operation : migration.operations) {
        if (auto *created = std::get_if<CreateModel>(&operation.action)) {
            created->model.isPublished = true;
            for (Field &field : created->model.fields)
                field.isPublished = true;
        } else if (auto *added = std::get_if<CreateField>(&operation.action)) {
            added->field.isPublished = true;
        }
    }
    migration.problems.append(Diagnostic::note(
        rule::publishedSpelling, sign,
        Tr::tr("This file follows rorm's reference page, whose spelling the released tools refuse"),
        Tr::tr("They want a number as Dependency, CreateField and DeleteField with a Model, signed integer types, and "
               "names such as not_null and double_number.")));
}

} // namespace

bool MigrationFile::hasSoundOperations() const
{
    return std::ranges::all_of(operations, &Operation::isSound);
}

MigrationFile readMigrationFile(const SourceFilePtr &file)
{
    MigrationFile migration{.file = file, .stem = file->fileName().section('.', 0, 0), .hasUnknownPlace = true};
    migration.number = migration.stem.section('_', 0, 0).toInt();
    Reading reading{fileProblems(file, {.reader = "rorm", .acceptsByteOrderMark = true})};

    const Document document = parseToml(file);
    if (document.error) {
        const TomlOutline outline = outlineToml(file);
        reading.problems.append(explained(*document.error, outline));
        salvagePlace(outline.root["Migration"].toNode(), migration);
    }
    const bool isReadable = !document.error && file->readError().isEmpty();
    if (isReadable && document.root["Migration"].isMap()) {
        readHeader(document.root["Migration"], migration, reading);
    } else {
        if (isReadable)
            reading.refuse(Span::startOf(file), Tr::tr("This file has no [Migration] table"));
        migration.operations.push_back(unreadableFile(file));
    }

    migration.problems = reading.problems;
    if (reading.publishedAt.isValid())
        markPublished(migration, reading.publishedAt);
    return migration;
}

} // namespace migrascope::rorm
