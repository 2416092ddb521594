#pragma once

#include "models/source/edit.h"

#include <QDialog>

class QFormLayout;
class QListWidget;
class QPushButton;

namespace migrascope {

class NoticeList;

/// Asks for what something new needs, and lists the files that it would make as the answers change.
class CreationDialog : public QDialog {
    Q_OBJECT

public:
    /// Creates it, once the plan for the last answer is there.
    void accept() override;
    bool isSettled() const { return m_isPlanned; }

protected:
    CreationDialog(const QString &title, QWidget *parent);

    QFormLayout *fields() const { return m_fields; }
    /// Gives a message if nothing was made.
    virtual tl::expected<void, QString> create(const Edit &edit) = 0;

    /// The answers have changed, and showPlan() is to follow.
    void expectPlan();
    /// Paths are shown from `folder` on. While an answer is merely missing, a refusal is no error.
    void showPlan(const EditResult &plan, const QString &folder, bool lacksAnswer);

private:
    QFormLayout *m_fields;
    QListWidget *m_files;
    NoticeList *m_problem;
    QPushButton *m_create = nullptr;
    EditResult m_plan;
    bool m_isPlanned = false;
    bool m_isAccepting = false;
};

} // namespace migrascope
