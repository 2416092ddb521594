#pragma once

#include "views/widgets/export.h"
#include "views/widgets/flat_button.h"

#include <QMenu>
#include <QThreadPool>

namespace migrascope {

/// Lists what can be exported at the moment it opens. For the one chosen it asks for a file, and writes that off the
/// GUI thread, whole or not at all.
class ExportMenu : public QMenu {
    Q_OBJECT

public:
    ExportMenu(std::function<Exports()> offered, QWidget *parent);

signals:
    /// `failure` is empty if the file was written. Either way the user has been told.
    void finished(const QString &path, const QString &failure);

private:
    void list();
    void askForFile(const Export &chosen);
    void write(const Export &chosen, const QString &path);
    void report(const QString &path, const QString &failure);

    std::function<Exports()> m_offered;
    /// Its destructor waits, so closing the window loses no export.
    QThreadPool m_writer;
};

/// For a page's heading.
class ExportButton : public FlatButton {
    Q_OBJECT

public:
    explicit ExportButton(std::function<Exports()> offered);
};

} // namespace migrascope
