#include "formats/depot/authoring/depot_author.h"

#include "formats/depot/authoring/completions.h"
#include "formats/depot/authoring/entry_form.h"
#include "formats/depot/authoring/mentions.h"
#include "formats/depot/authoring/new_files.h"
#include "formats/depot/authoring/sql_texts.h"
#include "models/source/tr.h"

namespace migrascope::depot {

Completions DepotAuthor::complete(const EditPoint &point) const
{
    return completeAt(Cursor::at(point, m_rollout->deployment.package), m_rollout->deployment);
}

std::optional<Mention> DepotAuthor::mentionAt(const EditPoint &point) const
{
    return depot::mentionAt(Cursor::at(point, m_rollout->deployment.package), m_rollout->deployment);
}

std::optional<Form> DepotAuthor::form(const EditPoint &point) const
{
    return formAt(point, m_rollout);
}

QList<Question> DepotAuthor::questions(const History & /*history*/, const Answers &answers) const
{
    return questionsForEntry(*m_rollout, answers);
}

EditResult DepotAuthor::newMigration(const History & /*history*/, const NewMigration &request) const
{
    return newMigrationFile(*m_rollout, request);
}

tl::expected<QList<SqlText>, QString> DepotAuthor::sql(const History &history, int migration, Direction direction) const
{
    if (direction == Direction::Down)
        return tl::make_unexpected(Tr::tr("Depot has no down migrations"));
    return sqlTextsOf(*m_rollout, history, migration);
}

} // namespace migrascope::depot
