#include "formats/revisium/authoring/revisium_author.h"

#include "formats/revisium/authoring/assist/completion.h"
#include "formats/revisium/authoring/assist/hover.h"
#include "formats/revisium/authoring/form/entry_form.h"
#include "formats/revisium/authoring/new_migration.h"
#include "formats/revisium/authoring/rehash.h"
#include "formats/revisium/runbook/projected_text.h"
#include "models/source/tr.h"

namespace migrascope::revisium {

Completions RevisiumAuthor::complete(const EditPoint &point) const
{
    return completionsAt(Spot::at(*m_source, point));
}

std::optional<Mention> RevisiumAuthor::mentionAt(const EditPoint &point) const
{
    return mentionOfSpot(Spot::at(*m_source, point));
}

std::optional<Form> RevisiumAuthor::form(const EditPoint &point) const
{
    return entryForm(m_source, point);
}

QList<Question> RevisiumAuthor::questions(const History &history, const Answers &answers) const
{
    return entryQuestions(*m_source, history, answers);
}

EditResult RevisiumAuthor::newMigration(const History &history, const NewMigration &request) const
{
    return appendEntry(*m_source, history, request);
}

EditResult RevisiumAuthor::rehash(const History &history, const QList<int> &migrations) const
{
    return rehashEntries(*m_source, history, migrations);
}

EditResult RevisiumAuthor::rehashOnSave(const History &history, const QStringList &paths) const
{
    return paths.contains(m_source->file->path()) ? rehash(history, {}) : Edit();
}

tl::expected<QList<SqlText>, QString> RevisiumAuthor::sql(const History &history, int migration,
                                                          Direction direction) const
{
    if (direction == Direction::Down)
        return tl::make_unexpected(Tr::tr("Revisium has no down migrations"));
    std::call_once(m_isPlanned, [&] { m_plan = planRelations(*m_source, history, m_dialect); });
    return projectedTextOf(m_plan.at(migration), history.migrations.at(migration), m_dialect);
}

} // namespace migrascope::revisium
