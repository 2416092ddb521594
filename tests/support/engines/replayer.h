#pragma once

#include "formats/sql/sql.h"

namespace migrascope::testing {

/// Replays texts one after another, each as a migration on the same connection.
class Replayer {
public:
    struct Result {
        Script script{};
        Diagnostics diagnostics{};
    };

    explicit Replayer(Dialect dialect) : m_dialect(dialect), m_session(sql::openSession(dialect)) {}

    /// The text is in a file named `m.sql`.
    Result run(const QString &text);
    /// As run(), inside the runner's own transaction.
    Result runInTransaction(const QString &text);
    Schema &schema() { return m_schema; }
    Replayer fork() const;

private:
    Dialect m_dialect;
    std::unique_ptr<sql::Session> m_session;
    Schema m_schema;
};

} // namespace migrascope::testing
