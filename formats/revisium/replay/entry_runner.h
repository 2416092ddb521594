#pragma once

#include "formats/revisium/replay/hash_forms.h"
#include "formats/revisium/replay/table_store.h"

namespace migrascope::revisium {

/// Turns entries into the migrations of a history: passes over repeats, applies the rest and checks their hashes.
class EntryRunner {
public:
    EntryRunner(Spelling spelling, const HashForms &hashForms, History &history)
        : m_spelling(spelling), m_hashForms(hashForms), m_history(history), m_store(spelling)
    {
    }

    /// The entry must outlive the runner.
    void run(const Entry &entry);

private:
    /// Empty if the entry runs.
    QString skipReasonOf(const Entry &entry, Replay &replay);
    bool hasEffect(const Entry &entry, const Schema &schema) const;

    Spelling m_spelling;
    HashForms m_hashForms;
    History &m_history;
    TableStore m_store;
    QHash<QString, const Entry *> m_byId;
    /// The latest entries with confirmed hashes, by table and hash.
    QHash<std::pair<QString, QString>, const Entry *> m_byResult;
};

} // namespace migrascope::revisium
