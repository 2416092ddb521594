#include "tests/views/user.h"

#include "views/widgets/banner.h"

#include <QTabBar>
#include <QTest>

namespace migrascope::testing {

namespace {

QModelIndexList allRowsOf(const QAbstractItemModel &model, const QModelIndex &parent = {})
{
    QModelIndexList all;
    for (int row = 0; row < model.rowCount(parent); ++row)
        all << model.index(row, 0, parent) << allRowsOf(model, model.index(row, 0, parent));
    return all;
}

} // namespace

User::User(const Formats &formats) : m_window(formats, examplePath())
{
    m_window.resize(1280, 720);
    m_window.show();
    m_window.activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&m_window));
}

User::~User()
{
    m_window.navigator().setOutlines({}, {});
    m_window.drafts().clear();
}

void User::open(const QString &path, const QString &migration)
{
    m_window.open({{path}}, migration);
    waitForLoad();
}

void User::waitForLoad()
{
    QTRY_VERIFY_WITH_TIMEOUT(m_window.isIdle(), 120'000);
    QCoreApplication::processEvents();
}

QString User::label(const QString &objectName) const
{
    for (const QLabel *label : m_window.findChildren<QLabel *>(objectName)) {
        if (label->isVisible())
            return label->text();
    }
    return {};
}

QString User::notices() const
{
    QStringList texts;
    for (const Banner *banner : m_window.findChildren<Banner *>()) {
        if (banner->isVisible())
            texts << banner->text();
    }
    return texts.join(u'\n');
}

QStringList User::rows(const QString &view)
{
    QStringList texts;
    for (const QModelIndex &index : allRowsOf(*part<QTreeView>(view).model()))
        texts << index.data().toString();
    return texts;
}

void User::press(const QKeySequence &keys)
{
    QTest::keySequence(m_window.windowHandle(), keys);
    QCoreApplication::processEvents();
}

void User::type(const QString &text)
{
    QTest::keyClicks(m_window.focusWidget(), text);
}

void User::click(QWidget &widget)
{
    QVERIFY(widget.isVisible());
    QTest::mouseClick(&widget, Qt::LeftButton);
}

void User::clickTab(const QString &bar, int index)
{
    auto &tabs = part<QTabBar>(bar);
    QVERIFY(tabs.isVisible());
    QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(index).center());
}

void User::clickRow(const QString &view, const QString &text, Qt::KeyboardModifiers modifiers, int column)
{
    auto &tree = part<QTreeView>(view);
    const QModelIndex index = allRowsOf(*tree.model()).value(rows(view).indexOf(text)).siblingAtColumn(column);
    QVERIFY2(index.isValid() && tree.isVisible(), qPrintable(text));
    tree.scrollTo(index.siblingAtColumn(0));
    QCoreApplication::processEvents();
    tree.setFocus();
    QTest::mouseClick(tree.viewport(), Qt::LeftButton, modifiers, tree.visualRect(index).center());
    QCoreApplication::processEvents();
}

void User::choose(const QString &menuItem)
{
    const QList<QAction *> actions = m_window.findChildren<QAction *>();
    const auto found = std::ranges::find(actions, menuItem, &QAction::iconText);
    QVERIFY2(found != actions.end() && (*found)->isEnabled(), qPrintable(menuItem));
    (*found)->trigger();
    QCoreApplication::processEvents();
}

} // namespace migrascope::testing
