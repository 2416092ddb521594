#include "formats/rorm/reading/project_files.h"

#include "formats/document/document.h"
#include "formats/rorm/reading/field_reader.h"
#include "models/source/tr.h"

#include <QDir>

namespace migrascope::rorm {
namespace {

/// rorm's tools run in the folder above the migrations, or in the Cargo workspace above that.
constexpr int levelsAboveMigrations = 2;

/// Null if there is none. It does not look outside a git repository.
SourceFilePtr readNearby(const QString &folder, const QString &name, const LoadContext &context)
{
    QDir directory(folder);
    for (int level = 0; level <= levelsAboveMigrations; ++level) {
        if (QFileInfo(directory, name).isFile())
            return context.read(directory.filePath(name));
        if (directory.exists(".git") || !directory.cdUp())
            break;
    }
    return nullptr;
}

} // namespace

std::optional<std::vector<Model>> readModelsJson(const Node &root, Diagnostics &sink)
{
    Reading reading;
    std::vector<Model> models;
    MapReader file(root, Tr::tr("this file"), reading.problems);
    for (const Node &written : file.required("Models", Node::Kind::List).children) {
        MapReader reader(written, Tr::tr("this model"), reading.problems);
        models.push_back(readModel(reader, reading));
    }
    const auto error = std::ranges::find(reading.problems, Severity::Error, &Diagnostic::severity);
    if (error == reading.problems.end())
        return models;
    sink.append(*error);
    return std::nullopt;
}

CurrentModels findCurrentModels(const QString &folder, const LoadContext &context, Diagnostics &sink)
{
    const SourceFilePtr file = readNearby(folder, ".models.json", context);
    if (!file)
        return nullptr;
    const auto read = context.parsed(file, "rorm models", [&] {
        const Document document = parseJson(Span::whole(file));
        Diagnostics problems = document.error ? Diagnostics{*document.error} : Diagnostics();
        auto models = document.error ? std::nullopt : readModelsJson(document.root, problems);
        return std::pair(std::move(models), problems);
    });
    for (const Diagnostic &problem : read->second)
        sink.append(Diagnostic::warning(problem.rule, problem.span, problem.message,
                                        Tr::tr("The hashes are checked without this file.")));
    return read->first ? CurrentModels(read, &*read->first) : nullptr;
}

std::optional<Dialect> findConfiguredDriver(const QString &folder, const LoadContext &context, Diagnostics &sink)
{
    static const QMap<QString, Dialect> drivers{
        {"SQLite", Dialect::Sqlite}, {"Postgres", Dialect::Postgres}, {"MySQL", Dialect::MySql}};
    const SourceFilePtr file = readNearby(folder, "database.toml", context);
    if (!file)
        return std::nullopt;
    const Document document = parseToml(file);
    const Node &database = document.root["Database"];
    if (drivers.contains(database["Driver"].text))
        return drivers.value(database["Driver"].text);

    const Span blind = Span::startOf(SourceFile::unread(file->path()));
    const QString help = Tr::tr("The database engine is not taken from this file.");
    if (document.error)
        sink.append(Diagnostic::warning(
            rule::syntax, blind, Tr::tr("Line %1 is not valid TOML").arg(document.error->span.start().line), help));
    else if (database.exists())
        sink.append(Diagnostic::warning(rule::invalidStructure, blind,
                                        Tr::tr(R"("Driver" must be "SQLite", "Postgres" or "MySQL")"), help));
    return std::nullopt;
}

} // namespace migrascope::rorm
