#include "formats/hasura/runbook/applied_versions.h"

#include "formats/sql/sending.h"
#include "models/source/tr.h"

#include <QFileInfo>
#include <QJsonDocument>
#include <QJsonObject>

namespace migrascope::hasura {
namespace {

/// What the CLI has stored for one database.
struct CliState {
    bool exists = false;
    /// Whether each version is dirty.
    std::map<qint64, bool> versions{};
    QString migrationMode{};
    /// Why nothing can be told, as whole sentences.
    QString doubt{};
};

using StateResult = tl::expected<CliState, EngineError>;

/// Nothing if the table or a column is not there.
tl::expected<std::optional<ResultSet>, EngineError> selectIfThere(DatabaseReader &database, const QString &query)
{
    const auto found = database.select(query);
    if (found)
        return std::optional(*found);
    if (sql::isMissingTable(found.error()) || sql::isMissingColumn(found.error()))
        return std::nullopt;
    return tl::make_unexpected(found.error());
}

StateResult stateInTables(DatabaseReader &database)
{
    const auto found = selectIfThere(database, "SELECT version, dirty FROM hdb_catalog.schema_migrations");
    if (!found)
        return tl::make_unexpected(found.error());
    CliState state{.exists = found->has_value()};
    if (!state.exists)
        return state;
    for (const QVariantList &row : (*found)->rows)
        state.versions[row.first().toLongLong()] = row.last().toBool();
    const auto mode =
        database.select("SELECT value FROM hdb_catalog.migration_settings WHERE setting = 'migration_mode'");
    if (mode)
        state.migrationMode = mode->rows.value(0).value(0).toString();
    return state;
}

/// Without Hasura's own table, only an empty database is known to have nothing applied.
StateResult stateWithoutMetadata(DatabaseReader &database)
{
    return database
        .select("SELECT 1 FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace "
                "WHERE c.relkind IN ('r', 'p') AND n.nspname !~ '^(pg_|hdb_|information_schema$)' LIMIT 1")
        .map([](const ResultSet &tables) {
            if (tables.rows.isEmpty())
                return CliState();
            return CliState{.doubt = Tr::tr("Which migrations are applied cannot be told. Config version 3 records "
                                            "that in Hasura's metadata database, and this is not the one.")};
        });
}

StateResult stateInMetadata(DatabaseReader &database, const QString &source)
{
    const auto found = selectIfThere(database, "SELECT cli_state::text FROM hdb_catalog.hdb_version");
    if (!found)
        return tl::make_unexpected(found.error());
    if (!*found)
        return stateWithoutMetadata(database);
    const QJsonObject stored = QJsonDocument::fromJson((*found)->rows.value(0).value(0).toString().toUtf8()).object();
    const QJsonValue ofSource = stored["migrations"][source];
    // The CLI's first use of config version 3 copies the older table.
    if (!ofSource.isObject() && !stored["isStateCopyCompleted"].toBool())
        return stateInTables(database);

    CliState state{.exists = true, .migrationMode = stored["settings"]["migration_mode"].toString()};
    const QJsonObject versions = ofSource.toObject();
    for (auto each = versions.begin(); each != versions.end(); ++each)
        state.versions[each.key().toLongLong()] = each.value().toBool();
    return state;
}

TrackingRecord recordOf(const CliState &state, const std::vector<PlannedMigration> &plan)
{
    QHash<QString, int> indexes;
    for (int i = 0; i < std::ssize(plan); ++i)
        indexes.insert(plan[i].id, i);
    TrackingRecord record{.isTracked = state.exists, .refusal = state.doubt};
    for (const auto &[version, isDirty] : state.versions) {
        const QString id = QString::number(version);
        // The CLI looks at the flag of the newest version only.
        if (isDirty && version == state.versions.rbegin()->first)
            record.dirty = id;
        if (!indexes.contains(id))
            record.unknown << id;
        else if (record.dirty != id)
            record.applied << indexes.value(id);
    }
    if (state.migrationMode == u"false")
        record.refusal = Tr::tr("Hasura's migration mode is off for this database, so the CLI refuses to apply.");
    return record;
}

} // namespace

tl::expected<TrackingRecord, EngineError> readAppliedVersions(DatabaseReader &database, const Record &record)
{
    const StateResult state = record.layout.version == 3
                                  ? stateInMetadata(database, QFileInfo(record.folder).fileName())
                                  : stateInTables(database);
    return state.map([&](const CliState &read) { return recordOf(read, record.plan); });
}

} // namespace migrascope::hasura
