#include "views/dry_run/dry_runner.h"

#include "models/history/reloading.h"
#include "views/drafts/drafts.h"

#include <QMessageBox>
#include <QPushButton>

namespace migrascope {

namespace {

const QString &historyPathOf(const Selection &selection)
{
    return selection.outline->history().path;
}

bool hasUnsavedText(const History &history, const Drafts &drafts)
{
    const QHash<QString, SourceFilePtr> files = filesOf(history);
    return std::ranges::any_of(drafts.modified(), [&](const Draft *draft) { return files.contains(draft->path()); });
}

} // namespace

DryRunner::DryRunner(Navigator &navigator, Drafts &drafts, QWidget *owner)
    : QObject(owner), m_navigator(navigator), m_drafts(drafts), m_owner(owner)
{
    connect(&m_job, &DryRunJob::progressed, this, &DryRunner::changed);
    connect(&m_job, &DryRunJob::finished, this, &DryRunner::finish);
    connect(&navigator, &Navigator::outlinesChanged, this, &DryRunner::forgetClosed);
    connect(&navigator.databases(), &Databases::changed, this, &DryRunner::noteConnection);
}

DryRunPlan DryRunner::planFor(const Selection &selection) const
{
    DryRunPlan plan{.selection = selection, .options = m_histories.value(historyPathOf(selection)).options};
    if (const ConnectedDatabase *connection = m_navigator.databases().of(historyPathOf(selection)))
        plan.connection = *connection;
    return plan;
}

void DryRunner::setOptions(const QString &history, const DryRunOptions &options)
{
    m_histories[history].options = options;
    emit changed();
}

DryRunJob::Progress DryRunner::progress() const
{
    DryRunJob::Progress progress = m_waiting ? DryRunJob::Progress{tr("Loading the unsaved edits")} : m_job.progress();
    if (m_isCancelling)
        progress.activity = tr("Cancelling");
    else if (progress.activity.isEmpty())
        progress.activity = tr("Starting");
    return progress;
}

void DryRunner::start(const Selection &selection)
{
    if (isRunning() || !selection.outline)
        return;
    if (const DryRunPlan plan = planFor(selection); plan.rollsBack())
        confirmRollback(plan);
    else
        queue(plan);
}

void DryRunner::cancel()
{
    m_waiting.reset();
    m_isCancelling = m_job.isRunning();
    m_job.cancel();
    announce();
}

QMessageBox *DryRunner::newQuestion(const QString &title, const QString &text)
{
    auto *box = new QMessageBox(QMessageBox::Warning, title, text, QMessageBox::Cancel, m_owner);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setDefaultButton(QMessageBox::Cancel);
    return box;
}

void DryRunner::confirmRollback(const DryRunPlan &plan)
{
    const QString label = plan.connection->address.label();
    QMessageBox *box = newQuestion(
        tr("Dry Run on the Database Itself"),
        tr("This takes real locks on %1, and holds them until the run ends. Other connections that need those tables "
           "will wait.\n\nThe migrations run there in one transaction, which is always rolled back. A copy takes no "
           "such locks.")
            .arg(plan.connection->name == label ? label : tr("%1 (%2)").arg(plan.connection->name, label)));
    connect(box->addButton(tr("&Take Locks and Run"), QMessageBox::AcceptRole), &QPushButton::clicked, this,
            [this, plan] { queue(plan); });
    box->open();
}

void DryRunner::askAboutRows(const database::Failure &tooLarge)
{
    QMessageBox *box = newQuestion(
        tr("Copy the Rows?"), tooLarge.cause + "\n\n" +
                                  tr("A copy needs as much room in the temporary folder. Without rows it is quick, "
                                     "but cannot tell whether they break a constraint."));
    const auto offer = [&](const QString &text, database::DataChoice data) {
        connect(box->addButton(text, QMessageBox::AcceptRole), &QPushButton::clicked, this,
                [this, data, plan = m_plan]() mutable {
                    plan.options.data = data;
                    if (Kept &kept = m_histories[historyPathOf(plan.selection)];
                        kept.target == plan.connection->address)
                        kept.options.data = data;
                    queue(plan);
                });
    };
    offer(tr("Copy &All Rows"), database::DataChoice::All);
    offer(tr("Copy &No Rows"), database::DataChoice::None);
    box->open();
}

void DryRunner::queue(const DryRunPlan &plan)
{
    if (isRunning())
        return;
    emit m_drafts.aboutToSave();
    m_waiting = plan;
    m_drafts.whenCaughtUp(this, [this] { launch(); });
    announce();
}

void DryRunner::launch()
{
    if (!m_waiting)
        return;
    DryRunPlan plan = *std::exchange(m_waiting, std::nullopt);
    plan.selection = plan.selection.foundIn(m_navigator.outlines());
    if (plan.selection.outline) {
        DryRunRecord record{.outline = plan.selection.outline,
                            .targetName = plan.connection ? plan.connection->name : QString(),
                            .hasUnsavedText = hasUnsavedText(plan.selection.outline->history(), m_drafts)};
        DryRunRecordPtr &kept = m_histories[historyPathOf(plan.selection)].record;
        if (const auto request = plan.request()) {
            record.request = *request;
            record.report.dialect = plan.engine();
            m_plan = plan;
            m_job.start(record);
            kept = m_job.record();
        } else {
            record.isOver = true;
            record.failure = request.error();
            kept = std::make_shared<DryRunRecord>(record);
        }
    }
    announce();
}

void DryRunner::finish()
{
    const bool wasCancelled = std::exchange(m_isCancelling, false);
    const std::optional<database::Failure> failure = m_job.record()->failure;
    if (failure && failure->kind == database::Failure::Kind::TooLarge && m_plan.connection && !wasCancelled) {
        m_histories[historyPathOf(m_plan.selection)].record = nullptr;
        askAboutRows(*failure);
    }
    announce();
}

void DryRunner::noteConnection(const QString &history)
{
    const ConnectedDatabase *connection = m_navigator.databases().of(history);
    const auto target = connection ? std::optional(connection->address) : std::nullopt;
    Kept &kept = m_histories[history];
    if (std::exchange(kept.target, target) != target) {
        kept.options.rollsBack = false;
        kept.options.data = DryRunOptions().data;
        // To disconnect from a database is to be done with it.
        if (isRunning() && historyPathOf((m_waiting ? *m_waiting : m_plan).selection) == history)
            cancel();
        // What went wrong with another database no longer stands in the way.
        if (kept.record && kept.record->failure)
            kept.record = nullptr;
    }
    emit changed();
}

void DryRunner::forgetClosed()
{
    const auto isClosed = [this](const QString &history) {
        return std::ranges::none_of(m_navigator.outlines(),
                                    [&](const OutlinePtr &outline) { return outline->history().path == history; });
    };
    m_histories.removeIf([&](const auto &entry) { return isClosed(entry.key()); });
    if (isRunning() && isClosed(historyPathOf((m_waiting ? *m_waiting : m_plan).selection)))
        cancel();
}

void DryRunner::announce()
{
    emit changed();
    if (std::exchange(m_wasRunning, isRunning()) != isRunning())
        emit runningChanged(isRunning());
}

} // namespace migrascope
