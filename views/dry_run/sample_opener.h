#pragma once

#include "models/items/navigator.h"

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
    Navigator &m_navigator;
    Formats m_formats;
    QString m_examplesFolder;
};

} // namespace migrascope
