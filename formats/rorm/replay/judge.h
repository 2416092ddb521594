#pragma once

#include "formats/rorm/model/model.h"
#include "models/history/replay.h"

#include <QSet>

namespace migrascope::rorm {

/// Looks names up as the engine does, and reports what it refuses. It keeps quiet about whatever a mistake that is
/// already reported can explain.
class Judge {
public:
    explicit Judge(DialectChoice engine) : m_engine(engine) {}

    void beginMigration(Replay &replay) { m_replay = &replay; }
    void endMigration();

    /// Null, and reported, if there is none.
    TablePtr existingTable(const Node &name);
    const Column *existingColumn(const Table &table, const QString &name, const Span &span);
    /// False, and reported, if the name is taken.
    bool isFreeTableName(const QString &name, const Span &span);
    bool isFreeColumnName(const Table &table, const QString &name, const Span &span);

    void checkForeignKey(const Table &table, const Field &field);
    /// Before a table is dropped, or one of its columns.
    void checkUnused(const Table &table, const Column *column, const Span &span);
    /// An empty reason is none.
    void warnOfFailingSql(const Span &span, const QString &reason);
    void refuse(const QStringList &subjects, const Diagnostic &error);

    /// Later operations are not blamed for what concerns these names, or any.
    void excuse(const QStringList &names);
    void excuseAll() { m_excusesAll = true; }
    bool isExcused(const QString &name) const { return m_excusesAll || m_excused.contains(name); }

private:
    /// A foreign key, and where to report if it points at nothing.
    struct PendingKey {
        ObjectId table = 0;
        ObjectId key = 0;
        Span span{};
        bool targetWasDropped = false;
    };

    bool ignoresCase() const;
    TablePtr findTable(const QString &name) const;
    const Column *findColumn(const Table &table, const QString &name) const;
    void checkTarget(const PendingKey &pending);

    DialectChoice m_engine;
    Replay *m_replay = nullptr;
    QSet<QString> m_excused;
    bool m_excusesAll = false;
    /// SQLite lets a foreign key dangle, so there it is judged only when the migration is over. By key.
    QMap<ObjectId, PendingKey> m_pendingKeys;
};

} // namespace migrascope::rorm
