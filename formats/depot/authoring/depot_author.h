#pragma once

#include "formats/depot/deployment/history_builder.h"
#include "models/authoring/author.h"

namespace migrascope::depot {

class DepotAuthor : public Author {
public:
    explicit DepotAuthor(RolloutPtr rollout) : m_rollout(std::move(rollout)) {}

    Completions complete(const EditPoint &point) const override;
    std::optional<Mention> mentionAt(const EditPoint &point) const override;
    std::optional<Form> form(const EditPoint &point) const override;
    QList<Question> questions(const History &history, const Answers &answers) const override;
    EditResult newMigration(const History &history, const NewMigration &request) const override;
    tl::expected<QList<SqlText>, QString> sql(const History &history, int migration,
                                              Direction direction) const override;

private:
    RolloutPtr m_rollout;
};

} // namespace migrascope::depot
