#pragma once

#include "formats/revisium/runbook/relational_plan.h"
#include "models/authoring/author.h"

#include <mutex>

namespace migrascope::revisium {

class RevisiumAuthor : public Author {
public:
    /// `dialect` is the engine for which sql() writes the projection.
    RevisiumAuthor(MigrationFilePtr source, Dialect dialect) : m_source(std::move(source)), m_dialect(dialect) {}

    Completions complete(const EditPoint &point) const override;
    std::optional<Mention> mentionAt(const EditPoint &point) const override;
    std::optional<Form> form(const EditPoint &point) const override;

    QList<Question> questions(const History &history, const Answers &answers) const override;
    EditResult newMigration(const History &history, const NewMigration &request) const override;

    bool hasHashes() const override { return true; }
    EditResult rehash(const History &history, const QList<int> &migrations) const override;
    EditResult rehashOnSave(const History &history, const QStringList &paths) const override;

    tl::expected<QList<SqlText>, QString> sql(const History &history, int migration,
                                              Direction direction) const override;

private:
    MigrationFilePtr m_source;
    Dialect m_dialect;
    /// Made when SQL is first asked for.
    mutable std::once_flag m_isPlanned;
    mutable RelationalPlan m_plan;
};

} // namespace migrascope::revisium
