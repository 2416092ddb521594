#pragma once

#include "formats/rorm/replay/chain_replay.h"
#include "models/authoring/author.h"

namespace migrascope::rorm {

class RormAuthor : public Author {
public:
    explicit RormAuthor(LoadedPtr loaded) : m_loaded(std::move(loaded)) {}

    Completions complete(const EditPoint &point) const override;
    std::optional<Mention> mentionAt(const EditPoint &point) const override;
    std::optional<Form> form(const EditPoint &point) const override;

    EditResult newMigration(const History &history, const NewMigration &request) const override;

    bool hasHashes() const override { return true; }
    EditResult rehash(const History &history, const QList<int> &migrations) const override;
    EditResult rehashOnSave(const History &history, const QStringList &paths) const override;

    tl::expected<QList<SqlText>, QString> sql(const History &history, int migration,
                                              Direction direction) const override;

private:
    LoadedPtr m_loaded;
};

} // namespace migrascope::rorm
