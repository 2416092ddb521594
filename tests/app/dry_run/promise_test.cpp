#include "tests/app/dry_run/staged_history.h"
#include "tests/app/dry_run/traps.h"
#include "tests/app/dry_run/watched_run.h"
#include "tests/support/test_registry.h"

#include <csignal>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

QStringList modesOf(Dialect dialect)
{
    QStringList modes{"scratch", "copy"};
    if (dialect != Dialect::Sqlite)
        modes << "scratch server";
    if (dialect == Dialect::Postgres)
        modes << "rollback";
    return modes;
}

QStringList argumentsFor(const StagedHistory &history, Dialect dialect, const QString &mode)
{
    QStringList arguments{history.path(), "--dialect", dialectId(dialect)};
    if (mode != u"scratch")
        arguments << "--database" << history.url() << "--mode" << (mode == u"rollback" ? mode : "copy");
    if (mode == u"scratch server")
        arguments << "--scratch" << history.url();
    return arguments;
}

} // namespace

/// The target is afterwards what it was before, whatever the migrations hold and however the run ends.
class PromiseTest : public QObject {
    Q_OBJECT

private slots:
    void afterAllTraps_data()
    {
        QTest::addColumn<Dialect>("dialect");
        QTest::addColumn<QString>("mode");
        QTest::addColumn<QString>("ending");
        for (const Dialect dialect : allDialects) {
            for (const QString &mode : modesOf(dialect)) {
                for (const QString ending : {"pass", "failure", "cancel", "kill"})
                    QTest::newRow(qPrintable(dialectId(dialect) + ", " + mode + ", " + ending))
                        << dialect << mode << ending;
            }
        }
    }

    void afterAllTraps()
    {
        QFETCH(Dialect, dialect);
        QFETCH(QString, mode);
        QFETCH(QString, ending);
        const TrapCourse course = trapCourse(dialect);
        StagedHistory history(dialect, course.applied, course.rows);
        QString lastTrap;
        for (const Trap &trap : course.traps) {
            if (!trap.stopsIn.contains(mode))
                lastTrap = history.add(trap.sql);
        }
        const bool isStopped = ending == u"cancel" || ending == u"kill";
        history.add(isStopped           ? course.endless
                    : ending == u"pass" ? "DROP TABLE items;"
                                        : "DROP TABLE items; DROP TABLE absent;");
        const QByteArray before = history.target().dump();

        WatchedRun run(argumentsFor(history, dialect, mode));
        QVERIFY2(run.waitForOutput('\n' + lastTrap.toUtf8() + " step: passed"), run.output());
        if (isStopped) {
            // So that the signal most likely finds the endless statement running; all must hold either way.
            QTest::qWait(200);
            if (mode == u"scratch" || mode == u"copy")
                QVERIFY(!run.leftovers().isEmpty());
            run.send(ending == u"kill" ? SIGKILL : SIGINT);
        }
        const QMap<QString, int> statuses{{"pass", 0}, {"failure", 1}, {"cancel", 2}, {"kill", -1}};
        QVERIFY2(run.waitForStatus() == statuses[ending], run.output());
        QCOMPARE(run.output().contains("Cancelled"), ending == u"cancel");
        QVERIFY(dialect == Dialect::Sqlite || !run.output().contains(history.target().address().password.toUtf8()));
        QTRY_COMPARE_WITH_TIMEOUT(run.leftovers(), QStringList(), 60'000);

        // A killed process cannot drop its temporary database, so the next run does.
        const auto dumpAfterSweep = [&] {
            if (mode == u"scratch server" && ending == u"kill")
                WatchedRun(argumentsFor(history, dialect, mode) << "--to" << "2").waitForStatus();
            return history.target().dump();
        };
        QTRY_VERIFY_WITH_TIMEOUT(dumpAfterSweep() == before, 10'000);
    }

    void afterATrapThatEndsTheRun_data()
    {
        QTest::addColumn<Dialect>("dialect");
        QTest::addColumn<QString>("mode");
        QTest::addColumn<QString>("sql");
        for (const Dialect dialect : allDialects) {
            for (const Trap &trap : trapCourse(dialect).traps) {
                for (const QString &mode : modesOf(dialect)) {
                    if (trap.stopsIn.contains(mode))
                        QTest::newRow(qPrintable(dialectId(dialect) + ", " + mode + ", " + trap.name))
                            << dialect << mode << trap.sql;
                }
            }
        }
    }

    void afterATrapThatEndsTheRun()
    {
        QFETCH(Dialect, dialect);
        QFETCH(QString, mode);
        QFETCH(QString, sql);
        const QTemporaryDir open("/tmp/open-XXXXXX");
        QVERIFY(QFile::setPermissions(open.path(), QFile::Permissions(0x7777)));
        const TrapCourse course = trapCourse(dialect);
        StagedHistory history(dialect, course.applied, course.rows);
        history.add(sql.replace("%1", open.path()));
        const QByteArray before = history.target().dump();

        WatchedRun run(argumentsFor(history, dialect, mode));
        QVERIFY2(run.waitForStatus() == 2 && run.output().contains("2 step: not rehearsable"), run.output());
        QVERIFY(QDir(open.path()).isEmpty());
        QTRY_COMPARE_WITH_TIMEOUT(run.leftovers(), QStringList(), 60'000);
        QCOMPARE(history.target().dump(), before);
    }
};

MIGRASCOPE_TEST(PromiseTest)
#include "promise_test.moc"
