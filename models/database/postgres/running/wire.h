#pragma once

#include "models/database/connection/connection.h"

struct pg_conn;

namespace migrascope::database::postgres {

/// All that the server answered to one request.
struct Reply {
    std::optional<EngineError> error{};
    /// The server's own function that raised the error.
    QString routine{};
    /// Only for our own SQL. NULL is a null string.
    QList<QStringList> rows{};
    /// For each statement that completed, its count of rows if it has one.
    QList<std::optional<qint64>> counts{};
    QStringList warnings{};
    double milliseconds = 0;
};

/// A connection's native handle, for what Qt SQL hides: every result, COPY, warnings and the fields of an error.
class Wire {
public:
    /// Called again and again while the server works, at first every millisecond.
    using Tick = std::function<void(qint64 elapsedMilliseconds)>;

    Wire(Connection &connection, Cancellation &cancellation);

    /// Our own SQL, under whatever settings the migration has left.
    Reply command(const QByteArray &sql);
    /// Our own SELECT, out of reach of the migration's search path, encoding and time-out. It keeps no lock, and its
    /// failure does not abort a transaction. `first` is run before it, and stays.
    Reply ask(const QByteArray &select, const QByteArray &first = {});
    /// One statement of a migration. The server refuses a text that holds two.
    Reply statement(const QByteArray &sql, const Tick &tick = {});
    /// Any number of a migration's statements, as one simple query.
    Reply wholeText(const QByteArray &sql);
    /// What the server's grammar has against the text, none of which is run.
    std::optional<EngineError> syntaxError(const QByteArray &sql);

    QByteArray literal(const QString &text) const;
    /// An expression of the type text[].
    QByteArray array(const QStringList &texts) const;
    bool speaksUtf8() const;
    /// A backslash in a plain string is no escape.
    bool hasStandardStrings() const;
    int serverMajor() const;
    bool isInTransaction() const;
    bool isBroken() const;
    bool isAbandoned() const { return m_isAbandoned; }
    bool isCancelled() const { return m_cancellation.isRequested(); }
    Failure explain(const EngineError &error) const;

    /// Asks the server to stop the running statement, which a statement can catch and ignore.
    void interrupt();
    /// Gives the connection up, after calling `endServerProcess`.
    void abandon();
    std::function<void()> endServerProcess{};
    /// Makes the tick for each request that has none of its own.
    std::function<Tick()> watchdog{};

private:
    Reply receive(const QByteArray &sql, const std::function<bool()> &send, bool keepsRows, Tick tick);

    Connection &m_connection;
    Cancellation &m_cancellation;
    pg_conn *m_handle;
    bool m_isAbandoned = false;
};

/// As the reports name a table: qualified outside the default schema.
QString shownName(const QString &space, const QString &name);
/// The reverse of the server's quote_ident().
QString unquotedName(const QString &name);

} // namespace migrascope::database::postgres
