#pragma once

#include "formats/revisium/reading/entry.h"
#include "formats/revisium/replay/projection.h"
#include "models/history/replay.h"

#include <QSet>

#include <unordered_map>

namespace migrascope::revisium {

/// The schema that an entry's hash covers.
struct HashSubject {
    /// Null if there is none. Valid until the next entry is applied.
    const Node *document = nullptr;
    /// False if a mistake that is already reported may have changed it.
    bool isReliable = true;
};

/// Holds each table's JSON Schema, and applies entries to it and to the Replay's schema.
class TableStore {
public:
    explicit TableStore(Spelling spelling) : m_spelling(spelling) {}

    HashSubject apply(const Entry &entry, Replay &replay);
    /// Keeps later entries from being blamed for what this one would have done.
    void passOver(const Entry &entry, const Schema &schema);

    const Node *documentOf(const QString &name, const Schema &schema) const;

private:
    struct Stored {
        Node document;
        Projection projection;
        /// The last names in the paths of patches that failed.
        QSet<QString> doubtfulFields;
        /// An entry for it could not be applied at all.
        bool isUnknown = false;
        bool isReliable = true;
    };

    HashSubject create(const Entry &entry, Replay &replay);
    HashSubject update(const Entry &entry, const Table &table, Replay &replay);
    HashSubject rename(const Entry &entry, const Table &table, Replay &replay);
    HashSubject remove(const Entry &entry, const Table &table, Replay &replay);
    void applyUnreadable(const Entry &entry, Replay &replay);

    void applyPatch(const Patch &patch, ObjectId id, QList<Path> &movedTo, Replay &replay);
    void retargetKeys(ObjectId referrer, const Entry &entry, Replay &replay);
    void project(ObjectId id, Schema &schema);
    bool claimName(const Node &name, Replay &replay);
    void checkResult(ObjectId id, Replay &replay);
    void refuseTable(const QString &name, const Diagnostic &error, Replay &replay) const;

    Spelling m_spelling;
    std::unordered_map<ObjectId, Stored> m_tables;
    Node m_removed;
    /// Tables that may or may not exist, because of a mistake that is already reported. An empty name stands for all.
    QSet<QString> m_doubtfulNames;
    /// Names whose closing quote is not typed yet. Any table that starts so may be meant.
    QStringList m_unfinishedNames;
    /// Where problems of whole schemas were reported. They outlive the entry that brought them.
    QSet<std::pair<int, QString>> m_reported;
};

} // namespace migrascope::revisium
