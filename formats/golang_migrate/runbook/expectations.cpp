#include "formats/golang_migrate/runbook/expectations.h"

#include "formats/sql/session/writing.h"

namespace migrascope::golang_migrate {
namespace {

/// The runner does not start unless the path has a schema, so the first that it names is taken to be there.
QString enteringSql(const QString &searchPath)
{
    const Dialect dialect = Dialect::Postgres;
    QStringList names;
    for (const QString &entry : searchPath.split(',', Qt::SkipEmptyParts)) {
        const QString written = entry.trimmed();
        const QString name = written.startsWith('"') ? written.mid(1, written.size() - 2) : written.toLower();
        if (name != u"$user")
            names << sql::quoted(dialect, name);
    }
    if (names.isEmpty())
        return {};
    return "CREATE SCHEMA IF NOT EXISTS " + names.first() + "; SET search_path = " + names.join(", ");
}

} // namespace

std::vector<Schema> replayedFor(const Runner &runner, const DriverOptions &options, const History &history)
{
    Diagnostics ignored;
    const std::unique_ptr<sql::Session> session = sql::openSession(runner.dialect());
    const bool tracksInDefaultSchema = options.trackingSchema.isEmpty() || options.trackingSchema == u"public";
    Replay entering(runner.initialSchema(tracksInDefaultSchema, *session), {}, Direction::Up, ignored);
    session->run(*sql::parse(runner.dialect(), Excerpt::derived({}, enteringSql(options.searchPath).toUtf8())),
                 entering);

    std::vector<Schema> schemas{entering.schema()};
    for (const Migration &migration : history.migrations) {
        Schema schema = schemas.back();
        for (const SourceFilePtr &file : migration.up.files)
            schema = runner.run(runner.prepare(file), *session, {schema, migration.id, Direction::Up, ignored}).after;
        schemas.push_back(std::move(schema));
    }
    return schemas;
}

} // namespace migrascope::golang_migrate
