#include "views/dry_run/sample_opener.h"

#include "models/items/databases.h"

#include <QFileInfo>
#include <QStandardPaths>

namespace migrascope {

SampleOpener::SampleOpener(Navigator &navigator, Formats formats, QString examplesFolder, QObject *parent)
    : QObject(parent),
      m_navigator(navigator),
      m_formats(std::move(formats)),
      m_examplesFolder(std::move(examplesFolder))
{
    // Queued, so that the window has finished opening the example.
    connect(&navigator, &Navigator::outlinesChanged, this, &SampleOpener::connectIfOpen, Qt::QueuedConnection);
}

void SampleOpener::open()
{
    const QString folder = QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/sample";
    const auto make = [formats = m_formats, examples = m_examplesFolder, folder] {
        return database::makeSampleDatabase(formats, examples, folder);
    };
    m_making.run(make, [this](const database::Result<database::SampleDatabase> &sample) {
        if (!sample) {
            emit failed(sample.error().text());
            return;
        }
        m_waiting = *sample;
        if (!connectIfOpen())
            emit openRequested(sample->example);
    });
}

bool SampleOpener::connectIfOpen()
{
    if (!m_waiting)
        return false;
    const QFileInfo wanted(m_waiting->historyPath);
    const Outlines outlines = m_navigator.outlines();
    const auto found =
        std::ranges::find_if(outlines, [&](const OutlinePtr &one) { return QFileInfo(one->history().path) == wanted; });
    if (found == outlines.end())
        return false;
    const database::Address address = m_waiting->address;
    m_waiting.reset();
    if (m_navigator.selection().outline != *found)
        m_navigator.select(initialSelection({*found}, {}));
    m_navigator.databases().connectTo((*found)->history().path, tr("Sample database"), address);
    m_navigator.setPage(page::dryRun);
    return true;
}

} // namespace migrascope
