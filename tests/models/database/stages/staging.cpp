#include "tests/models/database/stages/staging.h"

#include "formats/sql/splitting.h"
#include "tests/support/disk.h"

#include <QDir>
#include <QThread>

namespace migrascope::testing {
namespace {

constexpr auto secretBytes = "7\n";
constexpr QFile::Permissions enterable = QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner | QFile::ExeOther;

Query queryFrom(Dialect dialect, const QString &sql)
{
    return sql::queryOf(dialect, Excerpt(Span::whole(SourceFile::fromBytes("m.sql", sql.toUtf8()))));
}

} // namespace

Staging::Staging(const database::StageRequest &request)
    : m_stage(request.dialect == Dialect::MySql ? database::openMySqlStage(request, m_cancellation)
                                                : database::openSqliteStage(request, m_cancellation))
{
}

database::StageRequest Staging::copyOf(const database::Address &target, database::DataChoice data)
{
    return {.dialect = target.dialect, .mode = database::Mode::Copy, .target = target, .data = data};
}

QList<database::Execution> Staging::run(const QString &sql, const database::Stage::Watcher &watcher) const
{
    return (*m_stage)->run(queryFrom((*m_stage)->dialect(), sql), watcher).value_or(QList<database::Execution>());
}

database::Execution Staging::decisive(const QString &sql) const
{
    database::Execution last;
    for (const database::Execution &execution : run(sql)) {
        if (execution.outcome != database::Outcome::NotRun)
            last = execution;
    }
    return last;
}

QString Staging::refusal(const QString &sql) const
{
    const database::Execution last = decisive(sql);
    if (last.outcome == database::Outcome::Passed)
        return {};
    return outcomesOf({last}).first() + ": " + last.error.value_or(EngineError()).message + ' ' + last.notes.join(' ');
}

QString Staging::value(const QString &sql) const
{
    const auto result = (*m_stage)->select(sql);
    return result ? result->rows.value(0).value(0).toString() : result.error().message;
}

QStringList Staging::tables() const
{
    QStringList names;
    const Schema schema = (*m_stage)->catalog().value_or(Schema());
    for (const TablePtr &table : schema.tables())
        names << table->name;
    names.sort();
    return names;
}

bool Staging::isCancelledIn(const QString &sql)
{
    const Query query = queryFrom((*m_stage)->dialect(), sql);
    const std::unique_ptr<QThread> canceller(QThread::create([this] {
        QThread::msleep(100);
        m_cancellation.request();
    }));
    const auto result = (*m_stage)->run(query, {.starting = [&](int index) {
                                            if (index + 1 == query.statements.size())
                                                canceller->start();
                                        }});
    canceller->wait();
    return !result && result.error().kind == database::Failure::Kind::Cancelled;
}

OwnTemporaryFolder::OwnTemporaryFolder()
{
    QFile::setPermissions(m_folder.path(), enterable);
    qputenv("TMPDIR", QFile::encodeName(m_folder.path()));
}

OwnTemporaryFolder::~OwnTemporaryFolder()
{
    if (m_before.isEmpty())
        qunsetenv("TMPDIR");
    else
        qputenv("TMPDIR", m_before);
}

QStringList OwnTemporaryFolder::leftovers() const
{
    QStringList found = QDir(m_folder.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
    for (const QString &process : QDir("/proc").entryList({"[0-9]*"}, QDir::Dirs)) {
        QFile arguments("/proc/" + process + "/cmdline");
        if (arguments.open(QIODevice::ReadOnly) &&
            arguments.readAll().contains("=" + QFile::encodeName(m_folder.path())))
            found << "process " + process;
    }
    return found;
}

OpenFolder::OpenFolder()
{
    QFile::setPermissions(m_folder.path(), enterable | QFile::ReadOther | QFile::WriteOther);
    QFile secret(m_folder.filePath("secret"));
    if (!secret.open(QIODevice::WriteOnly) || secret.write(secretBytes) < 0 ||
        !secret.setPermissions(QFile::ReadOwner | QFile::WriteOwner | QFile::ReadOther))
        qFatal("%s", qPrintable(secret.errorString()));
}

bool OpenFolder::isUntouched() const
{
    return QDir(m_folder.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot) ==
               QStringList{"secret"} &&
           bytesAt(m_folder.filePath("secret")) == secretBytes;
}

QStringList outcomesOf(const QList<database::Execution> &executions)
{
    static const QStringList words{"passed", "failed", "not rehearsable", "not run"};
    QStringList outcomes;
    for (const database::Execution &execution : executions)
        outcomes << words[static_cast<int>(execution.outcome)];
    return outcomes;
}

} // namespace migrascope::testing
