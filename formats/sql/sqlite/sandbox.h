#pragma once

#include <QMutex>
#include <QSet>
#include <QStringList>
#include <QVariant>

#include <memory>

struct sqlite3;

namespace migrascope::sql::sqlite {

/// What came of one statement of a migration.
struct Outcome {
    enum class Status { Done, Refused, BrokeConstraint, ReachesOutside, PassedLimit };

    Status status = Status::Done;
    /// The engine's message, and the offset in the statement at which it points, or -1.
    QString message{};
    int offset = -1;
    /// The engine found its names and began to run it.
    bool hasStarted = false;
    /// Functions and collations that only the application has, for which a stand-in was made.
    QStringList standIns{};
    /// The table that it inserts into, and those that it reads.
    QString insertsInto{};
    QSet<QString> reads{};
};

/// A database in memory in which a migration can reach no file, and can neither run nor grow without end.
class Sandbox {
public:
    Sandbox();
    /// Several threads may copy one sandbox at once.
    std::unique_ptr<Sandbox> copy() const;

    /// One statement that a migration holds.
    Outcome run(const QByteArray &statement);

    /// Our own SQL, which is not watched. `argument` is bound to its `?`.
    QList<QVariantList> rows(const QByteArray &sql, const QString &argument = {}) const;
    bool execute(const QString &sql) const;

    bool inTransaction() const;
    bool hasStandIns() const { return !m_standIns.isEmpty(); }

private:
    struct StandIn {
        QByteArray name{};
        bool isCollation = false;
    };

    void install(const StandIn &standIn);
    int prepareAndStep(const QByteArray &sql, Outcome &outcome);
    bool makeStandIn(Outcome &outcome);

    std::shared_ptr<sqlite3> m_database;
    QList<StandIn> m_standIns;
    mutable QMutex m_copying;
};

/// Where the statement that starts at `begin` ends. A trigger's body is part of it.
int endOfStatement(const QByteArray &text, int begin);

QString quotedName(const QString &name);

} // namespace migrascope::sql::sqlite
