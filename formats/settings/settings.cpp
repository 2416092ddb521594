#include "formats/settings/settings.h"

#include "formats/document/document.h"
#include "formats/document/map_reader.h"
#include "models/source/file_problems.h"
#include "models/source/tr.h"

#include <QDir>

namespace migrascope {
namespace {

QString nearestSettingsFile(const QString &folder)
{
    const QString name = "migrascope.toml";
    QDir above(folder);
    while (!above.exists(name)) {
        if (!above.cdUp())
            return {};
    }
    return above.filePath(name);
}

void readRunner(const Node &table, Settings &settings, Diagnostics &sink)
{
    MapReader runner(table, "[runner]", sink);
    if (const Node &name = runner.optional("x-migrations-table", Node::Kind::Text); name.exists())
        settings.migrationsTable = name.text;
    settings.multiStatement = runner.optional("x-multi-statement", Node::Kind::Boolean).boolean;
    settings.noTransactionWrap = runner.optional("x-no-tx-wrap", Node::Kind::Boolean).boolean;
    settings.noTransaction = runner.optional("no-transaction", Node::Kind::Boolean).boolean;
    settings.perMigrationTransaction = runner.optional("per-migration-transaction", Node::Kind::Boolean).boolean;
    runner.reportUnknownKeys(Severity::Warning);
}

} // namespace

Settings readSettings(const QString &folder, const LoadContext &context, Diagnostics &sink)
{
    Settings settings;
    const QString path = nearestSettingsFile(folder);
    if (path.isEmpty())
        return settings;
    const SourceFilePtr file = context.read(path);
    sink << fileProblems(file, {"Migrascope", true, true, true});
    const Document document = parseToml(file);
    if (document.error)
        sink << *document.error;

    MapReader root(document.root, file->fileName(), sink);
    if (const Node &dialect = root.optional("dialect", Node::Kind::Text); dialect.exists()) {
        settings.dialect = dialectFromId(dialect.text);
        if (!settings.dialect) {
            sink << Diagnostic::error(rule::invalidStructure, dialect.span,
                                      Tr::tr("\"%1\" is not a dialect").arg(dialect.text),
                                      Tr::tr("Use postgres, mysql or sqlite."));
        }
    }
    for (const Node &name : root.optional("provided-schemas", Node::Kind::List).children)
        settings.providedSchemas << name.text;
    readRunner(root.optional("runner", Node::Kind::Map), settings, sink);
    root.reportUnknownKeys(Severity::Warning);
    return settings;
}

Schema providedSchema(const Settings &settings)
{
    Schema schema;
    QStringList names = settings.providedSchemas;
    names.removeDuplicates();
    for (const QString &name : std::as_const(names)) {
        NamedObject space;
        space.kind = NamedObject::Kind::Namespace;
        space.name = name;
        space.properties.insert("provided", {});
        schema.put(std::move(space));
    }
    return schema;
}

std::optional<DialectChoice> namedDialect(const Settings &settings, const LoadContext &context)
{
    if (context.options().dialect)
        return DialectChoice{*context.options().dialect, DialectChoice::Basis::Option};
    if (settings.dialect)
        return DialectChoice{*settings.dialect, DialectChoice::Basis::Settings};
    return std::nullopt;
}

} // namespace migrascope
