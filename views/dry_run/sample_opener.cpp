#include "views/dry_run/sample_opener.h"

namespace migrascope {

SampleOpener::SampleOpener(Navigator &navigator, Formats formats, QString examplesFolder, QObject *parent)
    : QObject(parent),
      m_navigator(navigator),
      m_formats(std::move(formats)),
      m_examplesFolder(std::move(examplesFolder))
{
}

void SampleOpener::open()
{
    m_navigator.setPage(page::dryRun);
    emit openRequested(m_examplesFolder);
}

} // namespace migrascope
