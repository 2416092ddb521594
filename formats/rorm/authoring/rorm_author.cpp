#include "formats/rorm/authoring/rorm_author.h"

#include "formats/rorm/authoring/assist/completion.h"
#include "formats/rorm/authoring/assist/hover.h"
#include "formats/rorm/authoring/form/migration_form.h"
#include "formats/rorm/authoring/new_migration.h"
#include "formats/rorm/authoring/rehash.h"
#include "formats/rorm/authoring/sql/migration_sql.h"
#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

/// Others can be opened from a problem, such as `migrascope.toml`.
bool isInMigration(const EditPoint &point)
{
    const QString name = point.file ? point.file->fileName() : QString();
    return name.endsWith(".toml") && name.front().isDigit();
}

} // namespace

Completions RormAuthor::complete(const EditPoint &point) const
{
    return isInMigration(point) ? completionsAt(Workbench(*m_loaded, point)) : Completions();
}

std::optional<Mention> RormAuthor::mentionAt(const EditPoint &point) const
{
    return isInMigration(point) ? hoverAt(Workbench(*m_loaded, point)) : std::nullopt;
}

std::optional<Form> RormAuthor::form(const EditPoint &point) const
{
    if (!isInMigration(point))
        return std::nullopt;
    const Workbench bench(*m_loaded, point);
    return bench.link() ? std::optional(formOf(bench)) : std::nullopt;
}

EditResult RormAuthor::newMigration(const History & /*history*/, const NewMigration &request) const
{
    return nextFile(*m_loaded, request.name);
}

EditResult RormAuthor::rehash(const History & /*history*/, const QList<int> &migrations) const
{
    return rehashed(*m_loaded, migrations);
}

EditResult RormAuthor::rehashOnSave(const History & /*history*/, const QStringList &paths) const
{
    // A file that is half written is saved as it is.
    QList<int> migrations;
    for (int i = 0; i < std::ssize(m_loaded->chain); ++i) {
        const Link &link = m_loaded->chain[i];
        if (paths.contains(link.file->file->path()) && whyNoHash(link).isEmpty())
            migrations << i;
    }
    return rehashed(*m_loaded, migrations).value_or(Edit());
}

tl::expected<QList<SqlText>, QString> RormAuthor::sql(const History &history, int migration, Direction direction) const
{
    if (direction == Direction::Down)
        return tl::make_unexpected(Tr::tr("%1 has no down migrations").arg(history.formatName));
    const MigrationFile &file = *m_loaded->chain.at(migration).file;
    if (!file.hasSoundOperations())
        return tl::make_unexpected(
            Tr::tr("The SQL of %1 cannot be told until its errors are mended").arg(file.file->fileName()));
    return migrationSql(*m_loaded, history, migration, m_loaded->engine.dialect);
}

} // namespace migrascope::rorm
