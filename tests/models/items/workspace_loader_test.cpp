#include "models/items/workspace_loader.h"
#include "tests/models/items/gated_format.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

#include <QSignalSpy>

using namespace migrascope;
using namespace migrascope::testing;

class WorkspaceLoaderTest : public QObject {
    Q_OBJECT

    Project m_project{Files{{"slow/a", ""}, {"quick/a", ""}, {"faulty/a", ""}}};

private slots:
    void letsTheNewestJobWin()
    {
        WorkspaceLoader loader(GatedFormat::alone());
        const QSignalSpy failed(&loader, &WorkspaceLoader::failed);
        QSignalSpy loaded(&loader, &WorkspaceLoader::loaded);
        loader.start({{m_project.path("slow")}});
        QVERIFY(QSignalSpy(&loader, &WorkspaceLoader::progressed).wait());
        loader.start({{m_project.path("quick")}});
        QTRY_VERIFY(!loader.isLoading());
        QCOMPARE(loaded.size(), 1);
        QCOMPARE(loaded[0][1].value<Outlines>()[0]->history().name, u"quick");
        QCOMPARE(failed.size(), 0);
    }

    void reportsAnExceptionAsAFailure()
    {
        WorkspaceLoader loader(GatedFormat::alone());
        QSignalSpy failed(&loader, &WorkspaceLoader::failed);
        loader.start({{m_project.path("faulty")}});
        QVERIFY(failed.wait());
        QVERIFY(failed[0][1].toString().contains("out of order"));
    }

    void stopsItsJobWhenItIsDestroyed()
    {
        auto loader = std::make_unique<WorkspaceLoader>(GatedFormat::alone());
        const QSignalSpy stopped(loader.get(), &WorkspaceLoader::stopped);
        loader->start({{m_project.path("slow")}});
        loader.reset();
        QCoreApplication::processEvents();
        QCOMPARE(stopped.size(), 0);
    }
};

MIGRASCOPE_TEST(WorkspaceLoaderTest)
#include "workspace_loader_test.moc"
