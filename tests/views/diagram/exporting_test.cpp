#include "tests/support/test_registry.h"
#include "tests/views/diagram/grid_diagram.h"
#include "tests/views/user.h"
#include "views/diagram/diagram_exports.h"
#include "views/widgets/export_menu.h"

#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QSignalSpy>
#include <QThread>

using namespace migrascope;
using namespace migrascope::testing;

class ExportingTest : public QObject {
    Q_OBJECT

    using Content = tl::expected<QByteArray, QString>;

    static QByteArray bytesAt(const QString &path)
    {
        QFile file(path);
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    /// Picks the menu's first item and types a path. Gives the name that was suggested.
    static QString exportTo(ExportMenu &menu, const QString &path)
    {
        menu.popup({});
        QTest::keyClick(&menu, Qt::Key_Down);
        QTest::keyClick(&menu, Qt::Key_Return);
        auto *name = menu.parentWidget()->findChild<QLineEdit *>("fileNameEdit");
        // Without the focus, the dialog overwrites the field as it lists folders.
        if (!name || !QTest::qWaitFor([name] { return name->hasFocus(); }))
            return {};
        const QString suggested = name->text();
        name->setText(path);
        QTest::keyClick(name, Qt::Key_Return);
        return suggested;
    }

private slots:
    void drawsTheSamePictureInEachForm()
    {
        const Exports exports = pictureExports(gridDiagram(3, 2), "grid");
        QCOMPARE(exports.at(1).fileName, u"grid.png");
        const QImage png = QImage::fromData(*exports.at(1).content(), "PNG");
        QCOMPARE(png.size(), QSize(808, 348) * 2);
        QCOMPARE(png.pixelColor(QPoint(404, 274) * 2), QColor(0x17803a));
        QVERIFY(exports.at(0).content()->contains(">2,1</text>"));
        const QByteArray pdf = *exports.at(2).content();
        QVERIFY(pdf.startsWith("%PDF-"));
        QVERIFY(pdf.contains("/MediaBox [0 0 606"));
        QVERIFY(pictureExports(gridDiagram(0, 0), "none").isEmpty());
    }

    void boundsTheSizeOfAPicture()
    {
        const Exports exports = pictureExports(gridDiagram(400, 1), "wide");
        QVERIFY(qAbs(QImage::fromData(*exports.at(1).content(), "PNG").width() - 16'000) <= 1);
        QVERIFY(exports.at(2).content()->contains("/MediaBox [0 0 14400"));
    }

    void writesOffTheGuiThread()
    {
        const Project folder;
        const auto content = [] { return Content(QThread::currentThread() == qApp->thread() ? "gui" : "worker"); };
        ExportButton button([&] { return Exports{{"Text", "../a/b\n.txt", content}}; });
        auto &menu = *button.findChild<ExportMenu *>();
        const QSignalSpy finished(&menu, &ExportMenu::finished);
        QCOMPARE(exportTo(menu, folder.path("out")), u"--a-b-.txt");
        QTRY_COMPARE(finished.size(), 1);
        QCOMPARE(bytesAt(folder.path("out.txt")), "worker");
    }

    void reportsAFailure_data()
    {
        QTest::addColumn<bool>("hasContent");
        QTest::newRow("making") << false;
        QTest::newRow("writing") << true;
    }

    void reportsAFailure()
    {
        QFETCH(const bool, hasContent);
        const Project folder(Files{{"sub/other", ""}});
        const auto content = [hasContent, sub = folder.path("sub")] {
            return hasContent && QDir(sub).removeRecursively() ? Content("text") : tl::unexpected(QString("<b>no"));
        };
        ExportButton button([&] { return Exports{{"Text", "a.txt", content}}; });
        exportTo(*button.findChild<ExportMenu *>(), folder.path("sub/a.txt"));
        QTRY_VERIFY(button.findChild<QMessageBox *>());
        const auto *box = button.findChild<QMessageBox *>();
        QCOMPARE(box->textFormat(), Qt::PlainText);
        QVERIFY(box->text().contains(folder.path("sub/a.txt")));
        QCOMPARE(box->text().endsWith("<b>no"), !hasContent);
        QVERIFY(!QFile::exists(folder.path("sub/a.txt")));
    }

    void exportsThePageInFrontFromTheFileMenu()
    {
        const Project project(shopFiles());
        User user;
        auto &menu = *user.window().findChild<ExportMenu *>(QString(), Qt::FindDirectChildrenOnly);
        QVERIFY(!menu.menuAction()->isEnabled());
        user.open(project.path("shop"));
        QVERIFY(menu.menuAction()->isEnabled());
        user.window().navigator().setPage(page::relations);
        QTRY_VERIFY(user.label("subtitle").contains("table"));
        const Project folder;
        exportTo(menu, folder.path("shop"));
        QTRY_VERIFY(bytesAt(folder.path("shop.svg")).contains(">orders</text>"));
    }
};

MIGRASCOPE_TEST(ExportingTest)
#include "exporting_test.moc"
