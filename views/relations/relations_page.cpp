#include "views/relations/relations_page.h"

#include "models/graph/relations/relation_notation.h"
#include "models/graph/relations/relation_wording.h"
#include "views/diagram/diagram_exports.h"
#include "views/diagram/diagram_search.h"
#include "views/theme/icons.h"
#include "views/widgets/export_menu.h"
#include "views/widgets/flat_tab_bar.h"

#include <QAction>
#include <QMenu>

namespace migrascope {

RelationsPage::RelationsPage(Navigator &navigator)
    : Page(navigator),
      m_view(new RelationsView),
      m_search(new DiagramSearch(tr("Find a table or column"), m_view)),
      m_focusButton(new FlatButton({}, tr("Show only the selected table and its neighbours (N)"))),
      m_depth(new FlatTabBar(FlatTabBar::Look::Switch, tr("Depth of the focus"), {"1", "2", "3", "4"})),
      m_uncertain(new Banner),
      m_notStored(new Banner(Banner::Button::Dismiss))
{
    m_search->setFixedWidth(200);
    m_focusButton->setText(tr("Focus"));
    m_focusButton->setCheckable(true);
    m_depth->setToolTip(tr("How many keys away a neighbour may be"));
    createActions();
    auto *layout = new FlatButton(iconNamed(QStringLiteral("options")), tr("Layout"));
    layout->setMenu(new QMenu(layout));
    layout->menu()->addAction(m_reset);
    layout->setPopupMode(QToolButton::InstantPopup);
    arrange({m_depth, m_focusButton, m_search, layout, new ExportButton([this] { return exports(); })},
            {m_uncertain, m_notStored}, m_view);
    updateControls();

    connect(m_focusButton, &QToolButton::clicked, this,
            [this](bool isOn) { focusOn(isOn ? m_view->selectedKey() : QString()); });
    connect(m_depth, &QTabBar::currentChanged, this, &RelationsPage::requestPicture);
    connect(m_view, &DiagramView::nodeSelected, this, [this, &navigator](const QString &key) {
        const Entity *table = entityAt(key);
        navigator.chooseObject(table ? table->id : 0);
        updateControls();
    });
    connect(m_view, &DiagramView::nodeActivated, this, &RelationsPage::showSource);
    connect(m_view, &DiagramView::menuRequested, this, &RelationsPage::showMenu);
    connect(m_view, &DiagramView::nodeDropped, &m_artist, &RelationsArtist::moveTable);
    connect(&m_artist, &RelationsArtist::drawn, this, &RelationsPage::showPicture);
    connect(&m_artist, &RelationsArtist::stored, this, [this](const QString &failure) {
        const Notice notice{Symbol::Warning,
                            tr("This layout lasts only until the history is closed. %1.").arg(failure)};
        m_notStored->setNotice(failure.isEmpty() ? std::nullopt : std::optional(notice));
    });
    connect(&navigator, &Navigator::outlinesChanged, this, [this, &navigator] {
        m_artist.keepOnly(navigator.outlines());
        if (navigator.outlines().isEmpty()) {
            m_shown = {};
            m_historyPath.clear();
            m_view->setPicture({}, true);
        }
    });
}

void RelationsPage::createActions()
{
    m_reset = createAction(tr("&Reset Layout"), {}, [this] {
        m_shown = {};
        m_view->setBusyText(tr("Laying out the tables…"));
        m_artist.resetLayout();
    });
    createAction({}, tr("N"), [this] { m_focusButton->click(); });
    createAction({}, tr("H"), [this] { showHistory(m_view->selectedKey()); });
}

QAction *RelationsPage::createAction(const QString &text, const QKeySequence &keys, const std::function<void()> &act)
{
    auto *action = new QAction(text, m_view);
    action->setShortcut(keys);
    action->setShortcutContext(Qt::WidgetShortcut);
    connect(action, &QAction::triggered, this, act);
    m_view->addAction(action);
    return action;
}

void RelationsPage::display(const Selection &selection)
{
    const History &history = selection.outline->history();
    if (std::exchange(m_historyPath, history.path) != history.path) {
        m_shown = {};
        m_focusKey.clear();
        m_notStored->setNotice({});
        m_view->setEmptyText({});
        m_view->setPicture({}, true);
        m_view->select({});
        m_view->setBusyText(tr("Laying out the tables…"));
        setHeading(titleOf(selection), {});
        updateControls();
    }
    m_uncertain->setNotice(uncertaintyNotice(selection.after()));
    requestPicture();
}

void RelationsPage::requestPicture()
{
    m_artist.draw({navigator().selection(), {m_focusKey, m_depth->currentIndex() + 1}});
}

void RelationsPage::showPicture(const RelationsArtist::Request &request, const graph::RelationPicture &picture)
{
    const RelationsArtist::Request earlier = std::exchange(m_shown, request);
    const Selection &selection = request.selection;
    const bool isFocused = !request.focus.key.isEmpty();
    setHeading(titleOf(selection),
               joinFacts({isFocused ? tr("Around %1").arg(m_focusName) : QString(), graph::summaryOf(picture.graph)}));
    if (isFocused)
        m_view->setEmptyText(tr("There is no %1 at this point.\nSelect another migration, or switch Focus off.")
                                 .arg(m_focusName.simplified()));
    else if (selection.after().isCertain())
        m_view->setEmptyText(tr("There are no tables at this point.\nSelect another migration."));
    else
        m_view->setEmptyText(tr("No table is known at this point.\nThe Source page shows the statements."));

    m_view->setBusyText({});
    m_view->setPicture(picture, !earlier.selection.outline || earlier.focus != request.focus);
    if (earlier.selection.outline &&
        (earlier.selection.first != selection.first || earlier.selection.last != selection.last))
        m_view->revealChanges();
    updateControls();
}

void RelationsPage::updateControls()
{
    const bool isFocused = !m_focusKey.isEmpty();
    m_focusButton->setChecked(isFocused);
    m_focusButton->setEnabled(isFocused || m_view->pick(m_view->selectedKey()).card != nullptr);
    m_depth->setVisible(isFocused);
}

void RelationsPage::focusOn(const QString &key)
{
    const graph::TableCard *card = m_view->pick(key).card;
    m_focusKey = card ? key : QString();
    m_focusName = card ? card->name : QString();
    updateControls();
    m_view->setBusyText(tr("Laying out the tables…"));
    requestPicture();
}

const Entity *RelationsPage::entityAt(const QString &key, const QPointF &within) const
{
    // Ids and spans mean nothing in a later load.
    if (m_shown.selection.outline != navigator().selection().outline)
        return nullptr;
    const auto [card, field] = m_view->pick(key, within);
    if (field)
        return field->column;
    return card ? card->table.get() : nullptr;
}

void RelationsPage::showSource(const QString &key, const QPointF &within)
{
    if (const Entity *entity = entityAt(key, within))
        navigator().follow({Selection::of(navigator().selection().outline), entity->source}, page::source);
}

void RelationsPage::showHistory(const QString &key, const QPointF &within)
{
    if (const Entity *entity = entityAt(key, within))
        navigator().showHistoryOf(entity->id);
}

void RelationsPage::showMenu(const QString &key, const QPointF &within, const QPoint &position)
{
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const auto [card, field] = m_view->pick(key, within);
    if (field) {
        const QString name = plainMenuText(field->column->name.simplified());
        menu->addAction(tr("Show Source of %1").arg(name), this, [=, this] { showSource(key, within); });
        menu->addAction(tr("Show History of %1").arg(name), this, [=, this] { showHistory(key, within); });
        menu->addSeparator();
    }
    if (card && card->table) {
        menu->addAction(tr("Show Table's &Source\tEnter"), this, [=, this] { showSource(key); });
        menu->addAction(tr("Show Table's &History\tH"), this, [=, this] { showHistory(key); });
    }
    if (card && key != m_focusKey)
        menu->addAction(tr("&Focus on Table"), this, [=, this] { focusOn(key); });
    if (!m_focusKey.isEmpty())
        menu->addAction(tr("Show &All Tables"), this, [this] { focusOn({}); });
    menu->addSeparator();
    menu->addAction(m_reset);
    menu->popup(position);
}

Exports RelationsPage::exports() const
{
    const graph::RelationPicture &picture = m_view->picture();
    if (picture.graph.cards.isEmpty())
        return {};
    const auto mermaid = [graph = picture.graph] { return relationsAsMermaid(graph).toUtf8(); };
    const auto dot = [graph = picture.graph, title = picture.diagram->title] {
        return relationsAsDot(graph, title).toUtf8();
    };
    return pictureExports(picture.diagram, QStringLiteral("relations"))
           << Export{tr("Mermaid diagram"), "relations.mmd", mermaid}
           << Export{tr("Graphviz DOT"), "relations.dot", dot};
}

} // namespace migrascope
