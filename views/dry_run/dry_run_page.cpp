#include "views/dry_run/dry_run_page.h"

namespace migrascope {

DryRunPage::DryRunPage(Navigator &navigator, Drafts &) : Page(navigator)
{
    arrange({}, {}, new QWidget);
}

void DryRunPage::start()
{
    navigator().setPage(page::dryRun);
}

void DryRunPage::showStatus()
{
    navigator().setPage(page::dryRun);
}

void DryRunPage::cancel()
{
    if (std::exchange(m_isRunning, false))
        emit runningChanged(false);
}

void DryRunPage::display(const Selection &selection)
{
    setHeading(selection.outline->history().name, {});
}

} // namespace migrascope
