#include "tests/models/database/connection/connecting.h"
#include "tests/support/test_registry.h"

#include <QProcess>
#include <QTemporaryDir>

using namespace migrascope;
using namespace migrascope::database;
using namespace migrascope::testing;

class MissingDriverTest : public QObject {
    Q_OBJECT

private slots:
    void namesThePackage()
    {
        // Qt never forgets a driver that it has seen.
        if (!QCoreApplication::arguments().contains("missing_driver")) {
            QCOMPARE(QProcess::execute(QCoreApplication::applicationFilePath(), {"missing_driver"}), 0);
            return;
        }
        const QTemporaryDir empty;
        QCoreApplication::setLibraryPaths({empty.path()});
        for (const auto &[dialect, package] :
             {std::pair{Dialect::Postgres, "libqt6sql6-psql"}, std::pair{Dialect::MySql, "libqt6sql6-mysql"},
              std::pair{Dialect::Sqlite, "libqt6sql6-sqlite"}}) {
            const Link link({.dialect = dialect, .host = empty.path(), .database = empty.filePath("a.db")},
                            Connection::Access::ReadWrite);
            QVERIFY(link.failsWith(Failure::Kind::MissingDriver, package));
        }
    }
};

MIGRASCOPE_TEST(MissingDriverTest)
#include "missing_driver_test.moc"
