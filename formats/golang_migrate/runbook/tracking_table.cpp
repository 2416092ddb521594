#include "formats/golang_migrate/runbook/tracking_table.h"

#include "formats/golang_migrate/runner.h"
#include "formats/sql/sending.h"
#include "formats/sql/session/writing.h"
#include "models/source/tr.h"

namespace migrascope::golang_migrate {
namespace {

TrackingRecord recordAt(qint64 recorded, bool isDirty, const Versions &versions)
{
    TrackingRecord record{.isTracked = true, .knowsOnlyLast = true};
    const QString id = QString::number(recorded);
    if (isDirty)
        record.dirty = id;
    if (recorded < 0)
        return record;
    const auto last = static_cast<quint64>(recorded);
    for (int i = 0; i < std::ssize(versions); ++i) {
        if (versions[i].number < last || (versions[i].number == last && !isDirty))
            record.applied << i;
    }
    if (std::ranges::find(versions, last, &Version::number) == versions.end()) {
        record.unknown << id;
        record.refusal = Tr::tr("The database is at version %1, which the folder lacks, so golang-migrate stops with "
                                "\"no migration found for version %1\".")
                             .arg(id);
    }
    return record;
}

TrackingRecord refusedRecord(const QString &refusal)
{
    return {.knowsOnlyLast = true, .refusal = refusal};
}

} // namespace

TrackingTable::TrackingTable(Dialect dialect, QString space, QString name)
    : m_dialect(dialect), m_space(std::move(space)), m_name(std::move(name))
{
}

bool TrackingTable::is(const QString &space, const QString &name) const
{
    if (m_dialect != Dialect::Postgres)
        return name.compare(m_name, m_dialect == Dialect::Sqlite ? Qt::CaseInsensitive : Qt::CaseSensitive) == 0;
    return name == m_name && (m_space.isEmpty() || m_space == (space.isEmpty() ? QString("public") : space));
}

tl::expected<TrackingRecord, EngineError> TrackingTable::read(DatabaseReader &database, const Versions &versions) const
{
    const auto located = locatedIn(database);
    if (!located)
        return tl::make_unexpected(located.error());
    if (!*located)
        return refusedRecord(Tr::tr("No schema of the search path exists or may be used, so golang-migrate has no "
                                    "place for its table."));

    const auto found = database.select("SELECT version, dirty FROM " + (*located)->sqlName() + " LIMIT 1");
    if (!found && sql::isMissingTable(found.error()))
        return TrackingRecord{.knowsOnlyLast = true};
    if (!found && !sql::isMissingColumn(found.error()))
        return tl::make_unexpected(found.error());
    if (found && found->rows.isEmpty())
        return recordAt(-1, false, versions);

    bool isNumber = false;
    const qint64 version = found ? found->rows.first().first().toString().toLongLong(&isNumber) : 0;
    if (!isNumber) {
        return refusedRecord(Tr::tr("The table %1 is another tool's: it does not hold golang-migrate's version and "
                                    "dirty flag. Name the right table with x-migrations-table.")
                                 .arg(m_name));
    }
    return recordAt(version, found->rows.first().last().toBool(), versions);
}

void TrackingTable::survey(DatabaseReader &database)
{
    if (const auto located = locatedIn(database); located && *located)
        m_space = (*located)->m_space;
    const auto found = database.select("SELECT 1 FROM " + sqlName() + " LIMIT 1");
    m_exists = found || !sql::isMissingTable(found.error());
}

QString TrackingTable::creation() const
{
    return m_exists ? QString() : trackingTableSql(m_dialect, sqlName());
}

QString TrackingTable::storing(qint64 version, bool isDirty) const
{
    // On PostgreSQL the driver truncates, which would lock out the table's readers in rollback mode.
    QString sql = "DELETE FROM " + sqlName();
    if (version >= 0 || isDirty) {
        sql += "; INSERT INTO " + sqlName() + " (version, dirty) VALUES (" + QString::number(version) +
               (isDirty ? ", true)" : ", false)");
    }
    // On PostgreSQL, one query is one transaction.
    if (m_dialect == Dialect::Postgres)
        return sql;
    const QString begin =
        m_dialect == Dialect::MySql ? "SET TRANSACTION ISOLATION LEVEL SERIALIZABLE; START TRANSACTION" : "BEGIN";
    return begin + "; " + sql + "; COMMIT";
}

QString TrackingTable::sqlName() const
{
    return (m_space.isEmpty() ? QString() : sql::quoted(m_dialect, m_space) + '.') + sql::quoted(m_dialect, m_name);
}

tl::expected<std::optional<TrackingTable>, EngineError> TrackingTable::locatedIn(DatabaseReader &database) const
{
    if (m_dialect != Dialect::Postgres || !m_space.isEmpty())
        return std::optional(*this);
    return database.select("SELECT pg_catalog.current_schema()").map([this](const ResultSet &found) {
        const QString space = found.rows.value(0).value(0).toString();
        return space.isEmpty() ? std::nullopt : std::optional(TrackingTable(m_dialect, space, m_name));
    });
}

} // namespace migrascope::golang_migrate
