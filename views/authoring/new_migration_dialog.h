#pragma once

#include "models/authoring/author.h"
#include "views/authoring/creation_dialog.h"
#include "views/drafts/drafts.h"
#include "views/widgets/latest_job.h"

class QComboBox;
class QLineEdit;

namespace migrascope {

/// Adds a migration to one of the open histories.
class NewMigrationDialog : public CreationDialog {
    Q_OBJECT

public:
    NewMigrationDialog(Navigator &navigator, Drafts &drafts, QWidget *parent);

protected:
    tl::expected<void, QString> create(const Edit &edit) override;

private:
    void plan();
    void showQuestions(const QList<Question> &questions, const Answers &answers);
    QWidget *createField(const Question &question);
    void answer(const QString &id, const QString &value);

    Navigator &m_navigator;
    Drafts &m_drafts;
    QComboBox *m_history;
    QLineEdit *m_name;
    /// Those that have a field, in its order.
    QList<Question> m_questions;
    /// Only the user's own.
    Answers m_given;
    LatestJob m_job;
};

} // namespace migrascope
