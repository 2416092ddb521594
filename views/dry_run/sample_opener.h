#pragma once

#include "models/database/sample/sample_database.h"
#include "models/items/navigator.h"
#include "views/widgets/latest_job.h"

namespace migrascope {

/// Makes the sample database, has its example opened, connects the two and turns to the Dry run page.
class SampleOpener : public QObject {
    Q_OBJECT

public:
    SampleOpener(Navigator &navigator, Formats formats, QString examplesFolder, QObject *parent);

    /// Returns at once.
    void open();

signals:
    /// The window must open this folder.
    void openRequested(const QString &path);
    void failed(const QString &message);

private:
    bool connectIfOpen();

    Navigator &m_navigator;
    Formats m_formats;
    QString m_examplesFolder;
    /// Made, and waiting for its example to be opened.
    std::optional<database::SampleDatabase> m_waiting;
    LatestJob m_making;
};

} // namespace migrascope
