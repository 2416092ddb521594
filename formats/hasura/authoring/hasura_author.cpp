#include "formats/hasura/authoring/hasura_author.h"

#include "formats/hasura/authoring/action_form.h"
#include "formats/hasura/authoring/new_migration.h"
#include "formats/hasura/authoring/sql_listing.h"
#include "formats/hasura/authoring/undo/down_files.h"
#include "formats/hasura/authoring/yaml_assistant.h"
#include "formats/sql/assist/sql_assistance.h"

namespace migrascope::hasura {

bool HasuraAuthor::isAnalysedSql(const EditPoint &point) const
{
    return m_record->isReplayed() && point.file->path().endsWith(".sql");
}

bool HasuraAuthor::isAnalysedYaml(const EditPoint &point) const
{
    const QString &path = point.file->path();
    return m_record->isReplayed() && m_record->runsYaml() && (path.endsWith("up.yaml") || path.endsWith("down.yaml"));
}

Completions HasuraAuthor::complete(const EditPoint &point) const
{
    if (isAnalysedYaml(point))
        return YamlAssistant(*m_record, point).complete();
    if (!isAnalysedSql(point))
        return {};
    return sql::complete(Dialect::Postgres, Excerpt(Span::whole(point.file)), point.offset,
                         Rehearsal(*m_record, point).scope().schema);
}

std::optional<Mention> HasuraAuthor::mentionAt(const EditPoint &point) const
{
    if (isAnalysedYaml(point))
        return YamlAssistant(*m_record, point).mention();
    if (!isAnalysedSql(point))
        return std::nullopt;
    return sql::mentionAt(Dialect::Postgres, Excerpt(Span::whole(point.file)), point.offset, *point.history,
                          Rehearsal(*m_record, point).scope().schema);
}

std::optional<Form> HasuraAuthor::form(const EditPoint &point) const
{
    return isAnalysedYaml(point) ? std::optional(actionForm(m_record, point)) : std::nullopt;
}

QList<Question> HasuraAuthor::questions(const History & /*history*/, const Answers & /*answers*/) const
{
    return newMigrationQuestions(*m_record);
}

EditResult HasuraAuthor::newMigration(const History & /*history*/, const NewMigration &request) const
{
    return newMigrationFiles(*m_record, request);
}

EditResult HasuraAuthor::generateDown(const History &history, int migration) const
{
    return downFiles(*m_record, history, migration);
}

tl::expected<QList<SqlText>, QString> HasuraAuthor::sql(const History &history, int migration,
                                                        Direction direction) const
{
    if (!history.migrations.at(migration).skipReason.isEmpty())
        return QList<SqlText>();
    return listSql(m_record->plan.at(migration), direction);
}

} // namespace migrascope::hasura
