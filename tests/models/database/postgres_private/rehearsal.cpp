#include "tests/models/database/postgres_private/rehearsal.h"

#include "formats/sql/splitting.h"

#include <QCoreApplication>
#include <QDir>

#include <csignal>
#include <cstdio>
#include <unistd.h>

namespace migrascope::testing {
namespace {

constexpr auto victimVariable = "MIGRASCOPE_VICTIM";
constexpr auto victimMark = "victim: ";

database::StageRequest forPostgres(database::StageRequest request)
{
    request.dialect = Dialect::Postgres;
    request.mode = request.target ? database::Mode::Copy : database::Mode::Scratch;
    return request;
}

} // namespace

PostgresRehearsal::PostgresRehearsal(database::StageRequest request)
    : opened(database::openPostgresStage(forPostgres(std::move(request)), cancellation))
{
}

database::Execution PostgresRehearsal::run(const QString &sql) const
{
    const auto results = stage().run(sql::queryOf(Dialect::Postgres, Excerpt::derived({}, sql.toUtf8())), {});
    if (!results)
        return {.notes = {results.error().text()}};
    database::Execution last;
    for (database::Execution each : *results) {
        each.notes = last.notes + each.notes;
        last = each;
        if (last.outcome != database::Outcome::Passed)
            break;
    }
    return last;
}

QString PostgresRehearsal::verdict(const QString &sql) const
{
    static const QStringList outcomes{"passed", "failed", "not rehearsable", "not run"};
    const database::Execution result = run(sql);
    const QString &outcome = outcomes[static_cast<int>(result.outcome)];
    if (result.outcome == database::Outcome::Passed)
        return outcome;
    return outcome + ": " + result.error.value_or(EngineError()).message + " | " + result.notes.join(' ');
}

QString PostgresRehearsal::value(const QString &sql) const
{
    const auto found = stage().select(sql);
    return found ? found->rows.value(0).value(0).toString() : found.error().message;
}

TemporaryPlace::TemporaryPlace(const QString &subfolder) : m_path(QDir::cleanPath(m_folder.filePath(subfolder)))
{
    QDir().mkpath(m_path);
    QFile::setPermissions(m_folder.path(), QFile::Permissions(0x7777));
    qputenv("TMPDIR", QFile::encodeName(m_path));
}

TemporaryPlace::~TemporaryPlace()
{
    if (m_former.isEmpty())
        qunsetenv("TMPDIR");
    else
        qputenv("TMPDIR", m_former);
}

QStringList TemporaryPlace::entries() const
{
    return QDir(m_path).entryList(QDir::AllEntries | QDir::System | QDir::Hidden | QDir::NoDotAndDotDot);
}

QStringList TemporaryPlace::processes() const
{
    QStringList found;
    for (const QString &id : QDir("/proc").entryList({"[0-9]*"}, QDir::Dirs)) {
        QFile command("/proc/" + id + "/cmdline");
        if (QFile::symLinkTarget("/proc/" + id + "/cwd").startsWith(m_path) ||
            (command.open(QIODevice::ReadOnly) && command.readAll().contains(QFile::encodeName(m_path))))
            found << id;
    }
    return found;
}

Victim::Victim(const QString &test, const QString &orders)
{
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert(victimVariable, orders);
    environment.insert("QTEST_DISABLE_STACK_DUMP", "1");
    m_process.setProcessEnvironment(environment);
    m_process.setChildProcessModifier([] {
        ::setpgid(0, 0);
        (void)std::signal(SIGINT, SIG_DFL);
    });
    m_process.start(QCoreApplication::applicationFilePath(), {test, "-nocrashhandler"});
    while (m_report.isEmpty() && (m_process.canReadLine() || m_process.waitForReadyRead(120'000)))
        m_report = QString::fromUtf8(m_process.readLine()).section(victimMark, 1).trimmed();
}

void Victim::killGroup(int signal)
{
    if (m_process.state() == QProcess::Running)
        ::kill(-static_cast<pid_t>(m_process.processId()), signal);
    m_process.waitForFinished();
}

QString Victim::orders()
{
    return qEnvironmentVariable(victimVariable);
}

void Victim::awaitDeath(const QString &report)
{
    std::puts(qPrintable(victimMark + report));
    (void)std::fflush(stdout);
    // Its input ends with the test that started it.
    (void)std::getchar();
    ::_exit(1);
}

} // namespace migrascope::testing
