#pragma once

#include "formats/hasura/record.h"
#include "formats/sql/undo/checked_planner.h"
#include "models/authoring/author.h"

namespace migrascope::hasura {

class HasuraAuthor : public Author, public sql::CheckedPlanner {
public:
    explicit HasuraAuthor(RecordPtr record) : m_record(std::move(record)) {}

    Completions complete(const EditPoint &point) const override;
    std::optional<Mention> mentionAt(const EditPoint &point) const override;
    std::optional<Form> form(const EditPoint &point) const override;

    QList<Question> questions(const History &history, const Answers &answers) const override;
    EditResult newMigration(const History &history, const NewMigration &request) const override;

    bool hasDowns() const override { return true; }
    EditResult generateDown(const History &history, int migration) const override;

    tl::expected<QList<SqlText>, QString> sql(const History &history, int migration,
                                              Direction direction) const override;

private:
    bool isAnalysedSql(const EditPoint &point) const;
    bool isAnalysedYaml(const EditPoint &point) const;

    RecordPtr m_record;
};

} // namespace migrascope::hasura
