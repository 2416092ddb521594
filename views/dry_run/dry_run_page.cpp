#include "views/dry_run/dry_run_page.h"

#include "models/history/reloading.h"
#include "models/items/change_rows.h"
#include "models/items/dry_run_change_rows.h"
#include "views/dry_run/comparison_view.h"
#include "views/dry_run/dry_runner.h"
#include "views/dry_run/options_menu.h"
#include "views/dry_run/placard.h"
#include "views/dry_run/results_view.h"
#include "views/dry_run/verdict_strip.h"
#include "views/editor/offset_map.h"
#include "views/status/status_view.h"
#include "views/theme/icons.h"
#include "views/widgets/flat_tab_bar.h"

#include <QKeyEvent>
#include <QPushButton>
#include <QStackedWidget>

namespace migrascope {

namespace {

/// The same place in the history as it is now.
Span carriedInto(const History &history, const Span &span)
{
    const SourceFilePtr file = filesOf(history).value(span.path());
    if (!file || file == span.file)
        return {file, span.begin, span.end};
    const OffsetMap map(*span.file, *file);
    const int begin = map.startAt(span.begin);
    return {file, begin, std::max(begin, map.endAt(span.end))};
}

bool isSurprising(const DryRunRecordPtr &record)
{
    return record && record->report.surprise && !record->report.surprise->changes.empty();
}

bool hasTrouble(const DryRunRecordPtr &record)
{
    if (!record)
        return false;
    const Symbol symbol = verdictOf(*record).symbol;
    return symbol == Symbol::Error || symbol == Symbol::Warning;
}

} // namespace

DryRunPage::DryRunPage(Navigator &navigator, Drafts &drafts)
    : Page(navigator),
      m_runner(new DryRunner(navigator, drafts, this)),
      m_stack(new QStackedWidget),
      m_tabs(new FlatTabBar(FlatTabBar::Look::Switch, tr("Part of the dry run"))),
      m_filter(new FilterEdit(tr("Filter results"), m_stack)),
      m_start(new QPushButton(iconNamed(QStringLiteral("dry-run"), Tone::Good), u' ' + tr("Run"))),
      m_verdict(new VerdictStrip),
      m_stale(new Banner),
      m_placard(new Placard),
      m_results(new ResultsView),
      m_diff(new ComparisonView(tr("Resulting changes"), tr("Before"), tr("After"))),
      m_unpredicted(new ComparisonView(tr("Unpredicted changes"), tr("Predicted"), tr("Resulted"))),
      m_status(new StatusView(navigator))
{
    m_filter->setFixedWidth(150);
    m_start->setAccessibleName(tr("Run the dry run"));
    m_start->setAutoDefault(true);
    for (QWidget *part : QList<QWidget *>{m_placard, m_results, m_diff, m_unpredicted, m_status})
        m_stack->addWidget(part);
    auto *body = new QWidget;
    stack(body, {m_verdict, m_stale, m_stack});
    arrange({m_filter, m_tabs, createOptionsButton(), m_start}, {}, body);
    connectParts();
}

QWidget *DryRunPage::createOptionsButton()
{
    auto *menu = new DryRunOptionsMenu([this] { return m_runner->planFor(navigator().selection()); }, this);
    connect(menu, &DryRunOptionsMenu::chosen, this, [this](const DryRunOptions &options) {
        if (const OutlinePtr &outline = navigator().selection().outline)
            m_runner->setOptions(outline->history().path, options);
    });
    connect(m_placard, &Placard::rowsFolderRequested, menu, &DryRunOptionsMenu::chooseRowsFolder);
    auto *button = new FlatButton(iconNamed(QStringLiteral("options")), tr("Choose how to rehearse"));
    button->setText(tr("Options"));
    button->setMenu(menu);
    button->setPopupMode(QToolButton::InstantPopup);
    return button;
}

void DryRunPage::connectParts()
{
    connect(m_runner, &DryRunner::changed, this, &DryRunPage::refresh);
    connect(m_runner, &DryRunner::runningChanged, this, &DryRunPage::runningChanged);
    connect(m_start, &QPushButton::clicked, this, &DryRunPage::start);
    connect(m_verdict, &VerdictStrip::cancelRequested, this, &DryRunPage::cancel);
    connect(m_verdict, &VerdictStrip::narrowingChanged, this, &DryRunPage::refresh);
    connect(m_placard, &Placard::startRequested, this, &DryRunPage::start);
    connect(m_placard, &Placard::connectionRequested, this, &DryRunPage::connectionRequested);
    connect(m_placard, &Placard::sampleRequested, this, &DryRunPage::sampleRequested);
    connect(m_filter, &QLineEdit::textChanged, this, &DryRunPage::applyFilter);
    connect(m_tabs, &QTabBar::currentChanged, this, [this](int index) {
        m_part = m_parts.value(index);
        refresh();
    });
    connect(m_results, &ResultsView::followed, this, &DryRunPage::follow);
    connect(m_diff, &ComparisonView::followed, this, &DryRunPage::follow);
    connect(m_unpredicted, &ComparisonView::followed, this, &DryRunPage::follow);
    connect(m_results, &ResultsView::picked, this, [this](const Selection &picked) {
        if (const Selection now = picked.foundIn(navigator().outlines()); now.migration())
            navigator().select(now);
    });
}

void DryRunPage::start()
{
    m_part = Part::Run;
    navigator().setPage(page::dryRun);
    m_filter->clear();
    m_runner->start(navigator().selection());
    refresh();
    takeFocus();
}

void DryRunPage::showStatus()
{
    m_part = Part::Status;
    navigator().setPage(page::dryRun);
    refresh();
    takeFocus();
}

void DryRunPage::cancel()
{
    m_runner->cancel();
}

bool DryRunPage::isRunning() const
{
    return m_runner->isRunning();
}

void DryRunPage::takeFocus()
{
    m_stack->currentWidget()->setFocus();
}

void DryRunPage::startFind()
{
    if (m_filter->isVisible())
        m_filter->activate();
}

void DryRunPage::display(const Selection &selection)
{
    refresh();
    // A reload is no reason to leave the failure that is in view.
    if (!m_followed.outline || m_followed.foundIn({selection.outline}) != selection)
        m_results->pointAt(selection);
    m_followed = selection;
}

void DryRunPage::showEvent(QShowEvent *event)
{
    Page::showEvent(event);
    refresh();
}

void DryRunPage::keyPressEvent(QKeyEvent *event)
{
    if (event->key() == Qt::Key_Escape && isRunning())
        cancel();
    else
        Page::keyPressEvent(event);
}

void DryRunPage::refresh()
{
    const Selection selection = navigator().selection();
    if (!selection.outline || !isVisible())
        return;
    const DryRunPlan plan = m_runner->planFor(selection);
    const DryRunRecordPtr record = m_runner->recordOf(selection.outline->history().path);
    const bool hadFocus = isAncestorOf(window()->focusWidget());
    const QWidget *focused = window()->focusWidget();
    setHeading(tr("Dry run of %1").arg(selection.outline->history().name), plan.caption());
    m_start->setEnabled(!isRunning());
    offerParts(record);
    m_verdict->offerNarrowing(m_part == Part::Run && !isRunning() && hasTrouble(record));
    m_results->setShowsOnlyTrouble(m_verdict->isNarrowed());
    m_results->showRecord(record);
    showComparisons(record);

    const bool hasNoResults = !record || (record->failure && record->report.migrations.isEmpty());
    const bool showsFailure = record && hasNoResults && record->failure->kind != database::Failure::Kind::Cancelled;
    if (showsFailure)
        m_placard->showFailure(plan, *record->failure, !isRunning());
    else if (hasNoResults)
        m_placard->showPlan(plan, !isRunning());
    showVerdict(showsFailure || m_part == Part::Status ? nullptr : record, plan);

    const QList<QWidget *> views{hasNoResults ? static_cast<QWidget *>(m_placard) : m_results, m_diff, m_unpredicted,
                                 m_status};
    m_stack->setCurrentWidget(views.at(static_cast<int>(m_part)));
    m_stack->setFocusProxy(m_stack->currentWidget());
    m_filter->setVisible(m_stack->currentWidget() != m_placard);
    if (hadFocus && !(focused->isVisible() && focused->isEnabled()))
        takeFocus();
}

void DryRunPage::showVerdict(const DryRunRecordPtr &record, const DryRunPlan &plan)
{
    const Outline &outline = *plan.selection.outline;
    if (isRunning()) {
        DryRunJob::Progress progress = m_runner->progress();
        const DryRunRecordPtr running = m_runner->runningRecord();
        if (running && running->outline->history().path != outline.history().path)
            progress.activity = tr("%1: %2").arg(running->outline->history().name, progress.activity);
        m_verdict->showProgress(progress, !m_runner->isCancelling());
    } else if (record) {
        m_verdict->showVerdict(verdictOf(*record), circumstancesOf(*record));
    } else {
        m_verdict->hide();
    }
    const auto target = plan.connection ? std::optional(plan.connection->address) : std::nullopt;
    m_stale->setNotice(record && record->isOver ? stalenessOf(*record, outline, target) : std::nullopt);
}

void DryRunPage::showComparisons(const DryRunRecordPtr &record)
{
    const DryRunRecordPtr over = record && record->isOver ? record : nullptr;
    if (std::exchange(m_compared, over) == over || !over)
        return;
    const database::DryRunReport &report = over->report;
    const database::SchemaComparison surprise = report.surprise.value_or(database::SchemaComparison());
    std::optional<Notice> notice;
    if (isSurprising(over))
        notice = {Symbol::Warning, tr("This is not quite what replay predicted. See Unpredicted.")};
    else if (!surprise.caveats.isEmpty())
        notice = {Symbol::Note, tr("Apart from what is noted below, this is what replay predicted.")};
    else if (report.surprise)
        notice = {Symbol::Passed, tr("This is what replay predicted.")};
    else if (std::ranges::count(report.migrations, database::Outcome::Failed, &database::MigrationResult::outcome) > 0)
        notice = {Symbol::Note, tr("The run stopped early. This is what the runner would have left behind.")};
    m_diff->showComparison(resultingChangeRows(*over), report.result.caveats + surprise.caveats, notice,
                           tr("The schema is the same after the run as before."));
    m_unpredicted->showComparison(
        comparisonRows(surprise.changes, over->outline), surprise.caveats,
        Notice{Symbol::Warning, tr("Here the engine made something other than the Changes and Schema pages show.")},
        {});
}

void DryRunPage::offerParts(const DryRunRecordPtr &record)
{
    QList<Part> parts{Part::Run};
    if (record && record->isOver && !record->failure && !record->report.wasCancelled)
        parts << Part::Diff;
    if (isSurprising(record))
        parts << Part::Unpredicted;
    parts << Part::Status;
    if (std::exchange(m_parts, parts) != parts) {
        const QStringList titles{tr("Results"), tr("Diff"), tr("Unpredicted"), tr("Status")};
        QStringList shown;
        for (const Part part : std::as_const(parts))
            shown << titles.at(static_cast<int>(part));
        m_tabs->setTitles(shown);
    }
    if (!parts.contains(m_part))
        m_part = Part::Run;
    const QSignalBlocker blocker(m_tabs);
    m_tabs->setCurrentIndex(static_cast<int>(parts.indexOf(m_part)));
}

void DryRunPage::applyFilter()
{
    const QString search = m_filter->text();
    m_results->setFilter(search);
    m_diff->setFilter(search);
    m_unpredicted->setFilter(search);
    m_status->setFilter(search);
}

void DryRunPage::follow(const Link &link)
{
    const Selection now = link.selection.foundIn(navigator().outlines());
    if (now.outline)
        navigator().follow({now, carriedInto(now.outline->history(), link.span)}, page::source);
}

} // namespace migrascope
