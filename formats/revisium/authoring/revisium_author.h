#pragma once

#include "formats/revisium/replay/migration_file.h"
#include "models/authoring/author.h"

namespace migrascope::revisium {

class RevisiumAuthor : public Author {
public:
    explicit RevisiumAuthor(MigrationFilePtr source) : m_source(std::move(source)) {}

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
};

} // namespace migrascope::revisium
