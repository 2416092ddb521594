#pragma once

#include "formats/sql/sqlite/sandbox.h"
#include "models/history/replay.h"
#include "models/schema/tokens/tokenizer.h"

namespace migrascope::sql::sqlite {

/// SQLite changes a table by making a new one, copying the rows, dropping the old one and taking its name, in either
/// order. This watches one script for that, and turns it into one step that changes one table.
class Rebuilds {
public:
    explicit Rebuilds(Replay &replay) : m_replay(replay), m_start(replay.schema()) {}

    /// `before` is the schema as the statement found it.
    void afterStatement(const Schema &before, const Outcome &outcome, const QByteArray &sql);

private:
    struct Copy {
        ObjectId from = 0;
        ObjectId to = 0;
        /// From the name of a column in the copy to the id of the one that fills it under another name.
        QHash<QString, ObjectId> renamed{};
    };

    void noteCopy(const Outcome &outcome, const QByteArray &sql);
    void finish(const Copy &copy);
    bool carryRestoredParts(const Table &original);

    Replay &m_replay;
    Schema m_start;
    QList<Copy> m_copies;
    /// The step in which a table was made or renamed.
    QHash<ObjectId, int> m_firstStep;
    /// The table that the step before this one rebuilt.
    TablePtr m_justRebuilt;
};

} // namespace migrascope::sql::sqlite
