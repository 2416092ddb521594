#include "views/form/action_bar.h"

#include "views/theme/icons.h"
#include "views/widgets/flat_button.h"
#include "views/widgets/plain_text.h"

#include <QBoxLayout>
#include <QMenu>

#include <algorithm>

namespace migrascope {
namespace {

QIcon iconOfRole(FormAction::Role role)
{
    switch (role) {
    case FormAction::Role::Add:
        return iconNamed(QStringLiteral("plus"));
    case FormAction::Role::Remove:
        return iconNamed(QStringLiteral("remove"));
    case FormAction::Role::MoveUp:
        return iconNamed(QStringLiteral("move-up"));
    case FormAction::Role::MoveDown:
        return iconNamed(QStringLiteral("move-down"));
    case FormAction::Role::Other:
        break;
    }
    return {};
}

bool canBeDone(const FormAction &action)
{
    return action.make || !action.choices.empty();
}

} // namespace

ActionBar::ActionBar(int mostWordedButtons) : m_mostWordedButtons(mostWordedButtons), m_row(new QHBoxLayout(this))
{
    m_row->setContentsMargins({});
    m_row->setSpacing(0);
}

void ActionBar::setFormActions(const QList<FormAction> &actions)
{
    m_actions = actions;
    m_shown.clear();
    FormAction overflow{.label = tr("More actions")};
    int worded = 0;
    for (const FormAction &action : actions) {
        const bool needsWords = action.role == FormAction::Role::Add || action.role == FormAction::Role::Other;
        if (needsWords && ++worded > m_mostWordedButtons) {
            overflow.choices.push_back(action);
        } else {
            showButton(m_shown.size(), action, needsWords);
            m_shown << action;
        }
    }
    m_hasOverflow = !overflow.choices.empty();
    if (m_hasOverflow) {
        showButton(m_shown.size(), overflow, false);
        m_buttons.at(m_shown.size())->setIcon(iconNamed(QStringLiteral("more")));
        m_shown << overflow;
    }
    for (qsizetype i = m_shown.size(); i < m_buttons.size(); ++i)
        m_buttons.at(i)->hide();
}

void ActionBar::showButton(qsizetype index, const FormAction &action, bool isWorded)
{
    if (index == m_buttons.size()) {
        m_buttons << new FlatButton({}, {});
        m_row->addWidget(m_buttons.last());
        connect(m_buttons.last(), &FlatButton::clicked, this, [this, index] { press(index); });
    }
    FlatButton *button = m_buttons.at(index);
    const QString words = fontMetrics().elidedText(action.label, Qt::ElideRight, 170);
    const bool opensMenu = !action.choices.empty() && !words.endsWith(u'…');
    button->setText(isWorded ? words + (opensMenu ? QStringLiteral("…") : QString()) : QString());
    button->setShortcut({});
    button->setIcon(iconOfRole(action.role));
    button->setAccessibleName(action.label);
    button->setToolTip(plainToolTip(action.help.isEmpty() ? action.label : action.label + u'\n' + action.help));
    button->setEnabled(canBeDone(action));
    button->show();
}

bool ActionBar::activate(FormAction::Role role)
{
    const auto found = std::ranges::find(m_shown, role, &FormAction::role);
    if (found == m_shown.end())
        return false;
    m_buttons.at(found - m_shown.begin())->click();
    return true;
}

void ActionBar::addTo(QMenu &menu)
{
    for (const FormAction &action : std::as_const(m_actions))
        addItem(menu, action, {});
}

void ActionBar::press(qsizetype index)
{
    const FormAction action = m_shown.value(index);
    if (action.choices.empty()) {
        emit triggered({action.label});
        return;
    }
    const bool isOverflow = m_hasOverflow && index == m_shown.size() - 1;
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const FormAction &choice : action.choices)
        addItem(*menu, choice, isOverflow ? QStringList() : QStringList(action.label));
    menu->popup(m_buttons.at(index)->mapToGlobal(m_buttons.at(index)->rect().bottomLeft()));
}

void ActionBar::addItem(QMenu &menu, const FormAction &action, const QStringList &path)
{
    const QStringList labels = path + QStringList(action.label);
    menu.setToolTipsVisible(true);
    if (!action.choices.empty()) {
        QMenu *submenu = menu.addMenu(plainMenuText(action.label));
        for (const FormAction &choice : action.choices)
            addItem(*submenu, choice, labels);
        return;
    }
    QAction *item = menu.addAction(plainMenuText(action.label), this, [this, labels] { emit triggered(labels); });
    item->setEnabled(canBeDone(action));
    if (!action.help.isEmpty())
        item->setToolTip(plainToolTip(action.help));
}

} // namespace migrascope
