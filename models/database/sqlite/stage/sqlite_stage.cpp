#include "models/database/connection/sqlite/sqlite_native.h"
#include "models/database/isolation/private_folder.h"
#include "models/database/sqlite/stage/copying.h"
#include "models/database/sqlite/stage/errors.h"
#include "models/source/tr.h"

#include <QDir>
#include <QScopeGuard>

namespace migrascope::database {
namespace {

class SqliteStage : public Stage {
public:
    explicit SqliteStage(Cancellation &cancellation) : m_cancellation(cancellation) {}

    Result<> open(const StageRequest &request)
    {
        Result<> made = PrivateFolder::make(PrivateFolder::Owner::Us)
                            .and_then([&](auto folder) {
                                m_folder = std::move(folder);
                                return sqlite::GuardedFile::open(m_folder->path() + "/stage.db", m_cancellation);
                            })
                            .map([&](auto file) { m_file = std::move(file); });
        if (!made || !request.target)
            return made;
        request.announce(Tr::tr("Copying %1").arg(request.target->label()));
        return sqlite::copyTarget(request, *m_file, m_cancellation).map([&](const QStringList &notes) {
            m_notes = notes;
            link().execute(sqlite::pragmasOf(*request.target).join(';'));
        });
    }

    Dialect dialect() const override { return Dialect::Sqlite; }
    QString engine() const override { return link().connection->engine(); }
    QStringList notes() const override { return m_notes; }
    tl::expected<Schema, EngineError> catalog() override { return link().connection->catalog(); }

    tl::expected<void, EngineError> forEachRow(const QString &sql, const RowVisitor &visit) override
    {
        return link().connection->forEachRow(sql, visit);
    }

    Result<QList<Execution>> run(const Query &query, const Watcher &watcher) override
    {
        QList<Execution> executions(query.statements.size());
        for (int i = 0; i < executions.size() && !m_cancellation.isRequested(); ++i) {
            if (watcher.starting)
                watcher.starting(i);
            Execution &execution = executions[i];
            execution = m_file->run(query.statements[i]);
            if (!execution.error || m_cancellation.isRequested())
                continue;
            if (execution.error->violation == EngineError::Violation::ForeignKey)
                sqlite::nameBrokenKey(link(), query.statements[i], *execution.error);
            if (execution.error->violation != EngineError::Violation::None && watcher.violated)
                watcher.violated(i, *execution.error);
            // The runner gives up, and with it goes its transaction.
            rollBack();
            break;
        }
        if (m_cancellation.isRequested())
            return tl::make_unexpected(Failure::cancelled());
        return executions;
    }

    Result<> aside(const std::function<void()> &work) override
    {
        const QString name = QString("aside-%1.db").arg(++m_asides);
        const auto removal = qScopeGuard([&] {
            QDir folder(m_folder->path());
            for (const QString &file : folder.entryList({name + '*'}))
                folder.remove(file);
        });
        return sqlite::duplicate(link(), m_folder->path() + '/' + name, m_cancellation).map([&](auto other) {
            std::swap(m_file, other);
            const QStringList notesBefore = m_notes;
            work();
            m_notes = notesBefore;
            std::swap(m_file, other);
        });
    }

    Result<> finish() override
    {
        if (rollBack())
            m_notes << Tr::tr("A transaction was still open at the end, so its work is lost.");
        if (m_cancellation.isRequested())
            return tl::make_unexpected(Failure::cancelled());
        // The lock of an exclusive connection would keep the next one out.
        link().execute("PRAGMA locking_mode = NORMAL; SELECT count(*) FROM sqlite_master");
        const QString path = link().connection->address().database;
        return sqlite::GuardedFile::open(path, m_cancellation).map([&](auto file) { m_file = std::move(file); });
    }

private:
    const sqlite::Link &link() const { return m_file->link(); }
    bool rollBack() const { return link().inTransaction() && link().execute("ROLLBACK"); }

    Cancellation &m_cancellation;
    std::unique_ptr<PrivateFolder> m_folder;
    std::unique_ptr<sqlite::GuardedFile> m_file;
    QStringList m_notes;
    int m_asides = 0;
};

} // namespace

StageResult openSqliteStage(const StageRequest &request, Cancellation &cancellation)
{
    auto stage = std::make_unique<SqliteStage>(cancellation);
    const Result<> opened = stage->open(request);
    if (cancellation.isRequested())
        return tl::make_unexpected(Failure::cancelled());
    if (!opened)
        return tl::make_unexpected(opened.error());
    return stage;
}

} // namespace migrascope::database
