#include "tests/views/dry_run/rehearser.h"

#include "models/items/databases.h"

#include <QAbstractButton>
#include <QAbstractItemModelTester>
#include <QTabBar>

namespace migrascope::testing {

namespace {

constexpr int longestRehearsalMs = 240'000;

int tabTitled(const QTabBar &tabs, const QString &title)
{
    for (int i = 0; i < tabs.count(); ++i) {
        if (tabs.tabText(i).compare(title, Qt::CaseInsensitive) == 0)
            return i;
    }
    return -1;
}

} // namespace

void Rehearser::openOnThePage(const QString &path, const QString &migration)
{
    open(path, migration);
    clickTab("Pages", tabTitled(part<QTabBar>("Pages"), "Dry run"));
    QCOMPARE(page(), page::dryRun);
}

void Rehearser::connectTo(const database::Address &address)
{
    Databases &databases = window().navigator().databases();
    const QString history = selection().outline->history().path;
    databases.connectTo(history, "staging", address);
    QTRY_VERIFY_WITH_TIMEOUT(!databases.of(history)->isReading, longestRehearsalMs);
}

void Rehearser::waitForEnd()
{
    QTRY_VERIFY_WITH_TIMEOUT(!dryRun().isRunning(), longestRehearsalMs);
    QCoreApplication::processEvents();
    for (const QTreeView *view : dryRun().findChildren<QTreeView *>()) {
        if (view->isVisible())
            const QAbstractItemModelTester tester(view->model());
    }
}

void Rehearser::run()
{
    clickRun();
    QVERIFY(dryRun().isRunning());
    waitForEnd();
}

QStringList Rehearser::chooseOption(const QString &text)
{
    auto &menu = part<QMenu>("Options of the dry run");
    QStringList texts;
    // The button does not return while its menu is open.
    QTimer::singleShot(0, &menu, [&] {
        QAction *wanted = nullptr;
        for (QAction *action : menu.actions()) {
            texts << action->text().remove(u'&');
            if (!wanted && !text.isEmpty() && texts.last().contains(text))
                wanted = action;
        }
        menu.setActiveAction(wanted);
        QTest::keyClick(&menu, wanted ? Qt::Key_Return : Qt::Key_Escape);
    });
    QTest::keyClick(&part("Choose how to rehearse"), Qt::Key_Space);
    QCoreApplication::processEvents();
    return texts;
}

void Rehearser::showPart(const QString &title)
{
    const int index = tabTitled(part<QTabBar>("Part of the dry run"), title);
    QVERIFY2(index >= 0, qPrintable(title));
    clickTab("Part of the dry run", index);
}

QMessageBox *Rehearser::question()
{
    const QList<QMessageBox *> boxes = window().findChildren<QMessageBox *>();
    const auto shown = std::ranges::find_if(boxes, &QWidget::isVisible);
    return shown == boxes.end() ? nullptr : *shown;
}

void Rehearser::answer(const QString &button)
{
    QVERIFY(question());
    const QList<QAbstractButton *> buttons = question()->buttons();
    const auto found =
        std::ranges::find(buttons, button, [](const QAbstractButton *each) { return each->text().remove(u'&'); });
    QVERIFY2(found != buttons.end(), qPrintable(button));
    click(**found);
    window().activateWindow();
}

QStringList Rehearser::cells(const QString &view, const QString &text)
{
    const RowModel &model = *qobject_cast<RowModel *>(part<QTreeView>(view).model());
    QStringList texts;
    if (const Row *row =
            model.rowAt(model.find([&](const Row &one) { return one.cells.first().text.contains(text); }))) {
        for (const Cell &cell : row->cells)
            texts << joinFacts({cell.text, cell.note});
    }
    return texts;
}

QString Rehearser::currentResult()
{
    const Row *row = part<RowView>("Dry run results").currentRow();
    return row ? row->cells.first().text : QString();
}

} // namespace migrascope::testing
