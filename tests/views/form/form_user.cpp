#include "tests/views/form/form_user.h"

#include "views/form/form_panel.h"
#include "views/form/section_header.h"
#include "views/widgets/notice_list.h"

#include <QApplication>
#include <QComboBox>
#include <QMenu>
#include <QPlainTextEdit>
#include <QSignalSpy>
#include <QTableView>
#include <QTest>

namespace migrascope::testing {

FormUser::FormUser(const Files &files, const QString &migration) : m_project(files)
{
    open(m_project.path(), migration);
    window().navigator().setPage(page::source);
    settle();
}

void FormUser::settle()
{
    const auto *panel = window().findChild<FormPanel *>();
    do {
        QTRY_VERIFY_WITH_TIMEOUT(window().isIdle() && panel->isSettled(), 120'000);
        QCoreApplication::processEvents();
    } while (!window().isIdle() || !panel->isSettled());
}

QPlainTextEdit &FormUser::editor()
{
    return seen<QPlainTextEdit>("Source: Up");
}

QString FormUser::text()
{
    return editor().toPlainText();
}

void FormUser::goTo(const QString &place)
{
    const qsizetype position = text().indexOf(place);
    QVERIFY2(position >= 0, qPrintable(place));
    editor().setFocus();
    QTextCursor cursor = editor().textCursor();
    cursor.setPosition(static_cast<int>(position) + 1);
    editor().setTextCursor(cursor);
    QSignalSpy pointed(qobject_cast<SourceEditor *>(&editor()), &SourceEditor::pointed);
    QTest::keyClick(&editor(), Qt::Key_Left);
    QVERIFY(pointed.wait());
}

void FormUser::insertAt(const QString &place, const QString &text)
{
    goTo(place);
    editor().insertPlainText(text);
}

QStringList FormUser::sections()
{
    QStringList titles;
    for (const SectionHeader *header : window().findChildren<SectionHeader *>()) {
        if (header->isVisible())
            titles << header->accessibleName();
    }
    return titles;
}

QString FormUser::problems()
{
    QStringList texts;
    for (const NoticeList *list : window().findChildren<NoticeList *>()) {
        if (list->isVisible())
            texts << list->text();
    }
    return texts.join(u'\n');
}

void FormUser::fill(const QString &field, const QString &value)
{
    QWidget &widget = seen(field);
    widget.setFocus(Qt::MouseFocusReason);
    QTest::keyClick(&widget, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&widget, value);
    if (QWidget *choices = QApplication::activePopupWidget())
        choices->hide();
}

void FormUser::typeOver(const QString &value)
{
    QTest::keyClick(window().focusWidget(), Qt::Key_A, Qt::ControlModifier);
    type(value);
}

void FormUser::pick(const QString &field, const QString &item)
{
    auto &box = seen<QComboBox>(field);
    box.setFocus(Qt::MouseFocusReason);
    QTest::keyClick(&box, Qt::Key_Space);
    pickFromOpenList(item);
}

void FormUser::pickFromOpenList(const QString &item)
{
    QTRY_VERIFY(QApplication::activePopupWidget());
    auto *list = QApplication::activePopupWidget()->findChild<QAbstractItemView *>();
    const QModelIndexList found =
        list->model()->match(list->model()->index(0, 0), Qt::DisplayRole, item, 1, Qt::MatchExactly);
    QVERIFY2(!found.isEmpty(), qPrintable(item));
    list->setCurrentIndex(found.first());
    QTest::keyClick(list, Qt::Key_Return);
}

void FormUser::clickButton(const QString &name)
{
    click(seen<QAbstractButton>(name));
}

void FormUser::toggle(const QString &flag)
{
    QWidget &box = seen(flag);
    QTest::mouseClick(&box, Qt::LeftButton, {}, {6, box.height() / 2});
}

void FormUser::clickInMenu(const QString &item)
{
    auto *menu = qobject_cast<QMenu *>(QApplication::activePopupWidget());
    QVERIFY(menu);
    const QList<QAction *> actions = menu->actions();
    const auto found = std::ranges::find(actions, item, &QAction::text);
    QVERIFY2(found != actions.end(), qPrintable(item));
    menu->setActiveAction(*found);
    // That has opened a submenu already.
    if (!(*found)->menu())
        QTest::keyClick(menu, Qt::Key_Return);
}

QTableView &FormUser::grid()
{
    return seen<QTableView>("Form grid");
}

QStringList FormUser::column(int number)
{
    QStringList texts;
    for (int row = 0; row < grid().model()->rowCount(); ++row)
        texts << grid().model()->index(row, number).data().toString();
    return texts;
}

void FormUser::clickCell(int row, int column)
{
    const QModelIndex index = grid().model()->index(row, column);
    grid().scrollTo(index);
    grid().setFocus(Qt::MouseFocusReason);
    QTest::mouseClick(grid().viewport(), Qt::LeftButton, {}, grid().visualRect(index).center());
}

} // namespace migrascope::testing
