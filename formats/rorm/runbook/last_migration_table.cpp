#include "formats/rorm/runbook/last_migration_table.h"

#include "formats/rorm/authoring/sql/statement_writer.h"
#include "formats/sql/sending.h"
#include "formats/sql/session/writing.h"
#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

/// The published spelling lets a file run in place of others. Gives the file that took over from this id.
const Link *replacerOf(const QString &id, const Chain &chain)
{
    const auto found = std::ranges::find_if(chain, [&](const Link &link) {
        return link.file->isPublished && link.replaces.contains(id) && link.file->id() != id;
    });
    return found == chain.end() ? nullptr : &*found;
}

/// `recorded` is not empty, and has the newest last.
TrackingRecord recordOf(const QStringList &recorded, const Chain &chain)
{
    TrackingRecord record{.isTracked = true};
    const auto runningWith = [&](const QString &id) {
        return std::ranges::find_if(chain, [&](const Link &link) { return link.runs() && link.file->id() == id; });
    };
    for (const QString &id : recorded) {
        if (runningWith(id) == chain.end() && !replacerOf(id, chain) && !record.unknown.contains(id))
            record.unknown << id;
    }

    QString position = recorded.last();
    for (size_t hops = 0; runningWith(position) == chain.end() && record.refusal.isEmpty(); ++hops) {
        const Link *replacer = hops < chain.size() ? replacerOf(position, chain) : nullptr;
        const auto isDone = [&](const QString &id) { return id == position || recorded.contains(id); };
        if (!replacer) {
            record.refusal = Tr::tr("The last applied migration is %1, which is not in the chain, so rorm stops "
                                    "without applying any.")
                                 .arg(position);
        } else if (!std::ranges::all_of(replacer->replaces, isDone)) {
            record.refusal = Tr::tr("The database is at migration %1, part-way through those that %2 replaces. Apply "
                                    "the rest of them from a folder without that file.")
                                 .arg(position, replacer->file->file->fileName());
        } else {
            position = replacer->file->id();
        }
    }

    const bool isPlaced = record.refusal.isEmpty();
    const auto last = isPlaced ? runningWith(position) - chain.begin() : std::ssize(chain) - 1;
    for (int i = 0; i <= last; ++i) {
        const bool isRecorded = recorded.contains(chain[i].file->id());
        if (!chain[i].runs() || !(isPlaced || isRecorded))
            continue;
        record.applied << i;
        record.knowsOnlyLast |= !isRecorded;
    }
    return record;
}

} // namespace

LastMigrationTable::LastMigrationTable(Dialect dialect, const QString &name)
    : m_dialect(dialect),
      m_name(name.isEmpty() ? QString("_rorm__last_migration") : name),
      m_sqlName(sql::quoted(dialect, m_name))
{
}

bool LastMigrationTable::owns(const QString &name) const
{
    constexpr int longestPostgresName = 63;
    const QString trigger = QString(m_name + "_updated_at_auto_update_time").left(longestPostgresName);
    return name == m_name || name == m_name + "_id_seq" || name.startsWith(trigger, Qt::CaseInsensitive);
}

bool LastMigrationTable::existsIn(DatabaseReader &database) const
{
    const auto found = database.select("SELECT 1 FROM " + m_sqlName + " LIMIT 1");
    return found || !sql::isMissingTable(found.error());
}

tl::expected<TrackingRecord, EngineError> LastMigrationTable::read(DatabaseReader &database, const Chain &chain) const
{
    const auto found = database.select("SELECT migration_id FROM " + m_sqlName + " ORDER BY id");
    if (!found && sql::isMissingTable(found.error()))
        return TrackingRecord();
    if (!found && sql::isMissingColumn(found.error())) {
        return TrackingRecord{.refusal = Tr::tr("The table %1 lacks the columns that rorm reads. It is another tool's, "
                                                "or from before rorm's first release.")
                                             .arg(m_name)};
    }
    if (!found)
        return tl::make_unexpected(found.error());
    QStringList recorded;
    for (const QVariantList &row : found->rows)
        recorded << row.first().toString();
    return recorded.isEmpty() ? TrackingRecord{.isTracked = true} : recordOf(recorded, chain);
}

QString LastMigrationTable::creation() const
{
    using enum Annotation::Kind;
    Model model{.name = m_name};
    model.fields = {
        Field{.name = "id", .type = "int64", .annotations = {Annotation{PrimaryKey}, Annotation{AutoIncrement}}},
        Field{.name = "updated_at", .type = "datetime", .annotations = {Annotation{AutoUpdateTime}}},
        Field{.name = "migration_id", .type = "int32", .annotations = {Annotation{NotNull}}}};
    return StatementWriter(m_dialect).sqlOf({.action = CreateModel{model}}).statements.join('\n');
}

QString LastMigrationTable::insertion(int number) const
{
    // A value drawn from a sequence would outlast a rollback.
    return QString("INSERT INTO %1 (id, migration_id) SELECT coalesce(max(id), 0) + 1, %2 FROM %1")
        .arg(m_sqlName, QString::number(number));
}

} // namespace migrascope::rorm
