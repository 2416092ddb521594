#pragma once

#include "models/history/format.h"
#include "views/authoring/creation_dialog.h"
#include "views/widgets/latest_job.h"

class QComboBox;
class QLineEdit;

namespace migrascope {

/// Starts a history in any format, and writes its first files.
class NewHistoryDialog : public CreationDialog {
    Q_OBJECT

public:
    NewHistoryDialog(Formats formats, const QString &folder, QWidget *parent);

signals:
    void created(const QString &folder);

protected:
    tl::expected<void, QString> create(const Edit &edit) override;

private:
    QWidget *createFolderField();
    void chooseFolder();
    void showEngines();
    void plan();
    /// Absolute, or empty.
    QString folder() const;

    Formats m_formats;
    QComboBox *m_format;
    QLineEdit *m_folder;
    QComboBox *m_engine;
    QLineEdit *m_name;
    LatestJob m_job;
};

} // namespace migrascope
