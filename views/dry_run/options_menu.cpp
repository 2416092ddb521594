#include "views/dry_run/options_menu.h"

#include "views/dry_run/scratch_server_dialog.h"
#include "views/widgets/plain_text.h"

#include <QActionGroup>
#include <QFileDialog>

namespace migrascope {

DryRunOptionsMenu::DryRunOptionsMenu(std::function<DryRunPlan()> plan, QWidget *parent)
    : QMenu(parent), m_plan(std::move(plan))
{
    setAccessibleName(tr("Options of the dry run"));
    connect(this, &QMenu::aboutToShow, this, &DryRunOptionsMenu::fill);
}

void DryRunOptionsMenu::fill()
{
    clear();
    qDeleteAll(findChildren<QActionGroup *>());
    const DryRunPlan plan = m_plan();
    m_options = plan.options;

    auto *extent = new QActionGroup(this);
    addChoice(plan.connection ? tr("&All Pending Migrations") : tr("&All Migrations"), !m_options.stopsAtSelection,
              setter(&DryRunOptions::stopsAtSelection, false), extent);
    addChoice(tr("Up to the &Selected Migration"), m_options.stopsAtSelection,
              setter(&DryRunOptions::stopsAtSelection, true), extent);
    addSeparator();
    addChoice(tr("Round &Trip: Up, Down and Up Again"), m_options.roundTrip,
              setter(&DryRunOptions::roundTrip, !m_options.roundTrip));
    addSeparator();
    if (plan.connection)
        addTargetChoices(plan);
    if (plan.canChooseEngine())
        addEngineChoices(plan);
    addSeparator();
    addSourceChoices(plan);
}

void DryRunOptionsMenu::addTargetChoices(const DryRunPlan &plan)
{
    using database::DataChoice;
    auto *mode = new QActionGroup(this);
    const auto copying = [this](DataChoice data) {
        return [this, data] {
            m_options.rollsBack = false;
            m_options.data = data;
            emit chosen(m_options);
        };
    };
    const bool hasRows = m_options.data != DataChoice::None;
    addChoice(tr("On a &Copy with All Rows"), !plan.rollsBack() && hasRows, copying(DataChoice::UpToLimit), mode);
    addChoice(tr("On a Copy with &No Rows"), !plan.rollsBack() && !hasRows, copying(DataChoice::None), mode);
    if (plan.canRollBack()) {
        addChoice(tr("On the Database Itself, &Rolled Back"), plan.rollsBack(), setter(&DryRunOptions::rollsBack, true),
                  mode);
    }
}

void DryRunOptionsMenu::addEngineChoices(const DryRunPlan &plan)
{
    auto *engines = new QActionGroup(this);
    for (const Dialect dialect : allDialects) {
        addChoice(tr("In %1").arg(dialectName(dialect)), dialect == plan.engine(),
                  setter(&DryRunOptions::dialect, dialect), engines);
    }
}

void DryRunOptionsMenu::addSourceChoices(const DryRunPlan &plan)
{
    if (plan.takesRowsFolder() && m_options.rowsFolder.isEmpty()) {
        addChoice(tr("Rows from a &Folder…"), false, [this] { chooseRowsFolder(); });
    } else if (plan.takesRowsFolder()) {
        addChoice(tr("Rows from the &Folder %1").arg(plainMenuText(QFileInfo(m_options.rowsFolder).fileName())), true,
                  setter(&DryRunOptions::rowsFolder, {}));
    }
    if (!plan.takesScratchServer())
        return;
    if (m_options.scratchServer && m_options.scratchServer->dialect == plan.engine()) {
        addChoice(tr("On the Scratch Ser&ver %1").arg(plainMenuText(m_options.scratchServer->host)), true,
                  setter(&DryRunOptions::scratchServer, std::nullopt));
    } else {
        addChoice(tr("On a Scratch Ser&ver…"), false, [this, engine = plan.engine()] { chooseScratchServer(engine); });
    }
}

void DryRunOptionsMenu::addChoice(const QString &text, bool isChosen, const std::function<void()> &choose,
                                  QActionGroup *group)
{
    QAction *action = addAction(text, this, choose);
    action->setCheckable(true);
    action->setChecked(isChosen);
    action->setActionGroup(group);
}

void DryRunOptionsMenu::chooseRowsFolder()
{
    m_options = m_plan().options;
    auto *dialog = new QFileDialog(parentWidget(), tr("Folder of Rows"), m_plan().selection.outline->history().path);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::Directory);
    dialog->setOption(QFileDialog::ShowDirsOnly);
    connect(dialog, &QFileDialog::fileSelected, this,
            [this](const QString &folder) { setter(&DryRunOptions::rowsFolder, folder)(); });
    dialog->open();
}

void DryRunOptionsMenu::chooseScratchServer(Dialect engine)
{
    auto *dialog = new ScratchServerDialog(engine, parentWidget());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this,
            [this, dialog] { setter(&DryRunOptions::scratchServer, dialog->address())(); });
    dialog->open();
}

} // namespace migrascope
