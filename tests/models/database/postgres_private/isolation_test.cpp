#include "models/database/isolation/child_process.h"
#include "tests/models/database/postgres_private/rehearsal.h"
#include "tests/support/disk.h"
#include "tests/support/test_registry.h"

#include <QScopeGuard>

#include <csignal>
#include <sys/shm.h>
#include <thread>
#include <unistd.h>

namespace migrascope::testing {

using database::Cancellation;
using database::Failure;
using database::Launch;
using database::PrivateFolder;

class IsolationTest : public QObject {
    Q_OBJECT

    static Launch shell(const QString &script) { return {"/bin/sh", {"-c", script}}; }
    static std::unique_ptr<PrivateFolder> folder(PrivateFolder::Owner owner = PrivateFolder::Owner::Server)
    {
        return PrivateFolder::make(owner).value();
    }
    static bool isSegment(int id)
    {
        shmid_ds segment{};
        return ::shmctl(id, IPC_STAT, &segment) == 0;
    }

private slots:
    void initTestCase()
    {
        if (Victim::orders().isEmpty())
            return;
        const PostgresRehearsal rehearsal;
        Victim::awaitDeath(rehearsal.opened ? "ready" : rehearsal.refusal());
    }

    void folderIsPrivateAndGoesWithItsObject()
    {
        const TemporaryPlace place;
        auto made = folder();
        const QFileInfo info(made->path());
        QCOMPARE(info.path(), place.path());
        QCOMPARE(info.permissions().toInt() & 0x7077, 0x7000);
        QVERIFY(info.ownerId() != 0);
        made.reset();
        QCOMPARE(place.entries(), QStringList());
        QCOMPARE(place.processes(), QStringList());
    }

    void serverAvoidsUnfitPlace_data()
    {
        QTest::addColumn<QString>("name");
        QTest::newRow("long") << QString(100, 'x');
        QTest::newRow("odd") << "a b,'c$(d)";
    }

    void serverAvoidsUnfitPlace()
    {
        QFETCH(QString, name);
        const TemporaryPlace place(name);
        QCOMPARE(QFileInfo(folder()->path()).path(), "/tmp");
        QCOMPARE(QFileInfo(folder(PrivateFolder::Owner::Us)->path()).path(), place.path());
        QCOMPARE(place.entries(), QStringList());
    }

    void serverCanEnterItsFolderWhenThePlaceIsClosed()
    {
        const TemporaryPlace place;
        QFile::setPermissions(place.path(), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
        const auto made = folder();
        Launch launch = shell(R"(id -u > "$HOME/user")");
        launch.isUnprivileged = true;
        Cancellation never;
        QVERIFY(runPipeline({launch}, *made, never));
        QVERIFY(bytesAt(made->path() + "/user").trimmed().toInt() > 0);
    }

    void sweepTakesOnlyOurAbandonedFolders()
    {
        const TemporaryPlace place;
        const auto live = folder();
        const QString abandoned = QString("migrascope-%1-0123456789ab").arg(::geteuid());
        QStringList kept{QString("migrascope-%1-0123456789ab").arg(::geteuid() + 1), "migrascope-notes"};
        for (const QString &name : kept + QStringList{abandoned})
            QVERIFY(QDir(place.path()).mkpath(name + "/data"));
        kept << QString("migrascope-%1-aaaaaaaaaaaa").arg(::geteuid()) << QFileInfo(live->path()).fileName();
        QVERIFY(QFile::link("migrascope-notes", place.path() + '/' + kept[2]));

        const int segment = ::shmget(IPC_PRIVATE, 64, 0600);
        const auto release = qScopeGuard([&] { ::shmctl(segment, IPC_RMID, nullptr); });
        QFile lockFile(place.path() + '/' + abandoned + "/data/postmaster.pid");
        QVERIFY(lockFile.open(QIODevice::WriteOnly));
        lockFile.write("\n\n\n\n\n\n        0  " + QByteArray::number(segment) + '\n');
        lockFile.close();
        QVERIFY(isSegment(segment));

        folder().reset();
        kept.sort();
        QCOMPARE(place.entries(), kept);
        QVERIFY(QFileInfo::exists(place.path() + "/migrascope-notes/data"));
        QVERIFY(!isSegment(segment));
    }

    void pipelineJoinsProgramsInABareEnvironment()
    {
        qputenv("MIGRASCOPE_SECRET", "leaked");
        const auto made = folder();
        Launch first = shell("echo $GIVEN$MIGRASCOPE_SECRET");
        first.environment = {{"GIVEN", "given"}};
        Cancellation never;
        QVERIFY(runPipeline({first, shell("tr a-z A-Z"), shell("cat > out")}, *made, never));
        QCOMPARE(bytesAt(made->path() + "/out"), "GIVEN\n");
    }

    void pipelineQuotesTheProgramThatFailed()
    {
        const auto made = folder();
        Cancellation never;
        QCOMPARE(runPipeline({shell("exec yes"), shell("echo full >&2; exit 3")}, *made, never).error().cause,
                 "sh failed: full.");
        QCOMPARE(runPipeline({shell("exit 4"), shell("cat")}, *made, never).error().cause, "sh ended with status 4.");
        QVERIFY(runPipeline({{.program = made->path() + "/absent"}}, *made, never).error().cause.contains("started"));
        QVERIFY(database::findProgram({"no-such-program"}, {}, "its-package").error().remedy.contains("its-package"));
    }

    void cancelEndsGrandchildrenToo()
    {
        const TemporaryPlace place;
        auto made = folder();
        Cancellation cancellation;
        const std::jthread canceller([&, path = made->path()] {
            while (!QFileInfo::exists(path + "/started"))
                QTest::qSleep(5);
            cancellation.request();
        });
        QCOMPARE(runPipeline({shell("sleep 900 & touch started; wait")}, *made, cancellation).error().kind,
                 Failure::Kind::Cancelled);
        made.reset();
        QTRY_COMPARE(place.processes(), QStringList());
    }

    void serverOutlivesTheThreadThatStartedIt()
    {
        const auto made = folder();
        Cancellation never;
        std::unique_ptr<database::ServerProcess> server;
        const Launch launch = shell("until [ -e asked ]; do sleep 0.02; done; touch answered; exec sleep 900");
        std::jthread([&] {
            server = database::ServerProcess::start(launch, *made, [] { return true; }, never).value();
        }).join();
        QVERIFY(runPipeline({shell("touch asked")}, *made, never));
        QTRY_VERIFY(QFileInfo::exists(made->path() + "/answered"));
    }

    void nothingOutlivesOurProcessGroup_data()
    {
        QTest::addColumn<int>("signal");
        QTest::newRow("SIGKILL") << SIGKILL;
        QTest::newRow("Ctrl+C") << SIGINT;
    }

    void nothingOutlivesOurProcessGroup()
    {
        QFETCH(int, signal);
        const TemporaryPlace place;
        Victim victim("isolation", "serve");
        QCOMPARE(victim.report(), "ready");
        const QByteArray lockFile = bytesAt(place.path() + '/' + place.entries().value(0) + "/data/postmaster.pid");
        const int segment = lockFile.split('\n').value(6).simplified().split(' ').value(1).toInt();
        QVERIFY(isSegment(segment));
        QVERIFY(place.processes().size() > 1);

        victim.killGroup(signal);
        QTRY_COMPARE_WITH_TIMEOUT(place.entries() + place.processes(), QStringList(), 30'000);
        QVERIFY(!isSegment(segment));
    }
};

MIGRASCOPE_TEST(IsolationTest)

} // namespace migrascope::testing

#include "isolation_test.moc"
