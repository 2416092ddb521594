#include "tests/support/engines/replayer.h"

namespace migrascope::testing {

Replayer::Result Replayer::run(const QString &text)
{
    const SourceFilePtr file = SourceFile::fromBytes("m.sql", text.toUtf8());
    Result result;
    Replay replay(m_schema, "1", Direction::Up, result.diagnostics);
    m_session->run(*sql::parse(m_dialect, Excerpt(Span::whole(file))), replay);
    m_session->endMigration(replay);
    result.script = replay.finish({file});
    m_schema = result.script.after;
    return result;
}

Replayer::Result Replayer::runInTransaction(const QString &text)
{
    m_session->beginRunnerTransaction();
    return run(text);
}

Replayer Replayer::fork() const
{
    Replayer other(m_dialect);
    other.m_session = m_session->fork();
    other.m_schema = m_schema;
    return other;
}

} // namespace migrascope::testing
