#include "views/changes/changes_page.h"

#include "models/comparison/exports.h"
#include "models/items/change_rows.h"
#include "views/changes/changes_feed.h"
#include "views/changes/comparison_bar.h"
#include "views/changes/ddl_panel.h"
#include "views/changes/diff_view.h"
#include "views/changes/history_comparer.h"
#include "views/theme/icons.h"
#include "views/widgets/export_menu.h"
#include "views/widgets/flat_tab_bar.h"

#include <QKeyEvent>
#include <QStackedWidget>

namespace migrascope {

namespace {

constexpr int ddlForm = 1;
constexpr std::chrono::milliseconds longestStaleView(700);

QString emptyTextOf(const ChangesContent &content)
{
    const Selection &selection = content.query.selection;
    const Migration *migration = selection.migration();
    if (!content.isEmpty())
        return ChangesPage::tr("No change matches the filter.\nClear it to see them all.");
    if (content.query.sides)
        return ChangesPage::tr("No difference was found between the two schemas.\nStop comparing to go back.");
    if (migration && !scriptOf(*migration, selection.direction))
        return ChangesPage::tr("This migration has no down.\nSwitch to Up to see what it does.");
    if (content.query.wantsDdl)
        return ChangesPage::tr("No definition is known to change.\nSwitch to Structure to see the steps.");
    if (!migration)
        return ChangesPage::tr("The schema is the same at both ends.\nSelect one migration to see what it does.");
    return ChangesPage::tr("There are no steps here.\nThe Source page shows what the migration holds.");
}

std::array<std::optional<Dialect>, 2> dialectsOf(const ChangesQuery &query)
{
    const auto of = [&](int side) {
        return notationOf((query.sides ? (*query.sides)[side].selection : query.selection).outline->history()).dialect;
    };
    return {of(beforeSide), of(afterSide)};
}

} // namespace

ChangesPage::ChangesPage(Navigator &navigator)
    : Page(navigator),
      m_view(new DiffView(tr("Changes"), changeHeaders())),
      m_ddl(new DdlPanel),
      m_forms(new QStackedWidget),
      m_filter(new FilterEdit(tr("Filter changes"), m_forms)),
      m_direction(new FlatTabBar(FlatTabBar::Look::Switch, tr("Direction"), {tr("Up"), tr("Down")})),
      m_form(new FlatTabBar(FlatTabBar::Look::Switch, tr("Form of the diff"), {tr("Structure"), tr("DDL")})),
      m_compare(new FlatButton(iconNamed(QStringLiteral("compare")), tr("Compare with another history"))),
      m_skipped(new Banner),
      m_uncertain(new Banner),
      m_hash(new Banner),
      m_caveat(new Banner),
      m_loading(new Banner(Banner::Button::Dismiss)),
      m_comparer(new HistoryComparer(navigator, this)),
      m_comparisonBar(createComparisonBar(*m_comparer, m_forms)),
      m_feed(new ChangesFeed)
{
    m_feed->setParent(this);
    m_filter->setFixedWidth(150);
    m_compare->setText(tr("Compare"));
    m_direction->setTabToolTip(0, tr("What applying the migration does"));
    m_direction->setTabToolTip(1, tr("What rolling the migration back does"));
    m_form->setTabToolTip(0, tr("Each change, before beside after"));
    m_form->setTabToolTip(ddlForm, tr("The definitions, side by side"));
    m_forms->addWidget(m_view);
    m_forms->addWidget(m_ddl);
    m_forms->setFocusProxy(m_view);
    m_patience.setSingleShot(true);
    m_patience.setInterval(longestStaleView);
    auto *body = new QWidget;
    stack(body, {m_comparisonBar, m_caveat, m_forms});
    arrange({m_direction, m_form, m_filter, m_compare, new ExportButton([this] { return exports(); })},
            {m_loading, m_skipped, m_uncertain, m_hash}, body);

    connect(m_filter, &QLineEdit::textChanged, this, &ChangesPage::refresh);
    connect(m_form, &QTabBar::currentChanged, this, &ChangesPage::showForm);
    connect(m_direction, &QTabBar::currentChanged, this,
            [&navigator](int index) { navigator.setDirection(index == 0 ? Direction::Up : Direction::Down); });
    connect(m_compare, &QToolButton::clicked, this, &ChangesPage::showComparisonMenu);
    connect(m_comparer, &HistoryComparer::choiceNeeded, this, &ChangesPage::showComparisonMenu);
    connect(m_comparer, &HistoryComparer::changed, this, [this] {
        catchUp();
        refresh();
    });
    connect(m_comparer, &HistoryComparer::noticed, m_loading, &Banner::setNotice);
    connect(m_feed, &ChangesFeed::answered, this, &ChangesPage::showAnswer);
    connect(&m_patience, &QTimer::timeout, this, [this] { empty(tr("Comparing…")); });
    connectViews();
}

void ChangesPage::connectViews()
{
    DdlView *ddl = &m_ddl->view();
    connect(m_view, &RowView::followed, this, [this](const Row &row) { follow(row.link); });
    connect(ddl, &DdlView::followed, this, &ChangesPage::follow);

    auto *history = new QAction(tr("Show &History"), this);
    connect(history, &QAction::triggered, this, [this] { navigator().showHistoryOf(currentObject()); });
    m_view->addAction(history);
    ddl->addAction(history);
    const auto choose = [this, history](const QWidget *view) {
        const ObjectId object = view == m_view ? m_view->currentObject() : m_ddl->view().currentObject();
        history->setVisible(currentObject() != 0);
        if (object != 0 && object == currentObject() && view->hasFocus())
            navigator().chooseObject(object);
    };
    connect(m_view, &RowView::currentRowChanged, this, [this, choose] { choose(m_view); });
    connect(ddl, &DdlView::moved, this, [ddl, choose] { choose(ddl); });
}

/// For a moment after a reload, a large diff is still that of the earlier load.
void ChangesPage::follow(const Link &link)
{
    if (navigator().outlines().contains(link.selection.outline))
        navigator().follow(link, page::source);
}

void ChangesPage::setFormats(const Formats &formats)
{
    m_comparer->setFormats(formats);
}

void ChangesPage::setDdlToggle(QAction *toggle)
{
    m_form->setCurrentIndex(toggle->isChecked() ? ddlForm : 0);
    connect(toggle, &QAction::toggled, this, [this](bool isOn) { m_form->setCurrentIndex(isOn ? ddlForm : 0); });
    connect(toggle, &QAction::triggered, this, [this] { navigator().setPage(page::changes); });
    connect(m_form, &QTabBar::currentChanged, toggle, [toggle](int index) { toggle->setChecked(index == ddlForm); });
}

QMenu *ChangesPage::comparisonMenu() const
{
    return m_comparer;
}

void ChangesPage::showComparisonMenu()
{
    m_comparer->popUpUnder(*m_compare);
}

void ChangesPage::takeFocus()
{
    m_forms->setFocus();
}

void ChangesPage::goToChange(int offset)
{
    takeFocus();
    if (m_form->currentIndex() == ddlForm)
        m_ddl->view().goToChange(offset);
    else
        m_view->goToChange(offset);
}

bool ChangesPage::isBusy() const
{
    return m_feed->isBusy() || m_comparer->isLoading();
}

/// None while it could be of another history than the selected one.
ObjectId ChangesPage::currentObject() const
{
    if (m_comparer->sides() || m_feed->isBusy())
        return 0;
    return m_form->currentIndex() == ddlForm ? m_ddl->view().currentObject() : m_view->currentObject();
}

void ChangesPage::keyPressEvent(QKeyEvent *event)
{
    if (event->key() == Qt::Key_Escape && (m_comparer->sides() || m_comparer->isLoading()))
        m_comparer->stop();
    else
        Page::keyPressEvent(event);
}

Exports ChangesPage::exports() const
{
    const ChangesQuery shown = query();
    if (!shown.selection.outline)
        return {};
    return {{tr("Markdown"), shown.fileName() + ".md", [shown] { return markdownOf(shown.comparison()).toUtf8(); }},
            {tr("SQL"), shown.fileName() + ".sql", [shown] { return sqlOf(shown.comparison()).toUtf8(); }}};
}

ChangesQuery ChangesPage::query() const
{
    return {navigator().selection(), m_comparer->sides(), m_form->currentIndex() == ddlForm};
}

void ChangesPage::display(const Selection &)
{
    refresh();
}

void ChangesPage::showForm()
{
    const bool hadFocus = m_forms->isAncestorOf(window()->focusWidget());
    m_forms->setCurrentIndex(m_form->currentIndex());
    m_forms->setFocusProxy(m_forms->currentWidget());
    if (hadFocus)
        takeFocus();
    empty({});
    catchUp();
    refresh();
}

void ChangesPage::refresh()
{
    const Selection &selection = navigator().selection();
    if (!selection.outline) {
        m_feed->clear();
        empty({});
        return;
    }
    m_comparer->follow(selection);
    const bool isComparing = m_comparer->sides().has_value();
    const Migration *migration = isComparing ? nullptr : selection.migration();
    const Script *script = migration ? scriptOf(*migration, selection.direction) : nullptr;
    const QSignalBlocker blocker(m_direction);
    m_direction->setCurrentIndex(selection.direction == Direction::Up ? 0 : 1);
    m_direction->setVisible(migration && selection.outline->hasDowns());
    m_comparisonBar->setVisible(isComparing);
    m_skipped->setNotice(migration ? skipNotice(*migration) : std::nullopt);
    m_uncertain->setNotice(isComparing ? std::nullopt : uncertaintyNotice(script ? script->after : selection.after()));
    m_hash->setNotice(migration ? hashNotice(*migration) : std::nullopt);

    m_feed->request(query(), m_filter->text());
    if (!m_feed->isBusy())
        return;
    showHeading({});
    if (!m_patience.isActive())
        m_patience.start();
}

void ChangesPage::showHeading(const QString &summary)
{
    const ChangesQuery asked = query();
    const QString outcome = m_feed->isBusy() ? tr("Comparing…") : summary;
    if (!asked.sides) {
        setHeading(titleOf(asked.selection), joinFacts({positionOf(asked.selection), outcome}));
        return;
    }
    const std::array names = asked.historyNames();
    setHeading(tr("%1 compared with %2").arg(names[beforeSide], names[afterSide]), outcome);
}

void ChangesPage::empty(const QString &text)
{
    m_view->setRows({});
    m_view->setEmptyText(text);
    m_ddl->view().setListing(DdlListing(), {});
    m_ddl->view().setEmptyText(text);
}

void ChangesPage::showAnswer(const FilteredChanges &changes)
{
    const ChangesContent &content = *changes.all;
    if (m_feed->isBusy())
        m_patience.start();
    else
        m_patience.stop();
    showHeading(content.summary);
    m_caveat->setNotice(content.caveat);
    const std::array names = content.query.sideNames();
    if (content.query.wantsDdl) {
        m_ddl->setSideNames(names[beforeSide], names[afterSide]);
        m_ddl->view().setEmptyText(emptyTextOf(content));
        m_ddl->view().setListing(changes.listing, dialectsOf(content.query));
    } else {
        m_view->setSideNames(names[beforeSide], names[afterSide]);
        m_view->setEmptyText(emptyTextOf(content));
        m_view->fitColumnsTo(content.rows);
        m_view->setRows(changes.rows);
    }
}

} // namespace migrascope
