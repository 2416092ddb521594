#pragma once

#include "views/widgets/row_view.h"

class QAction;

namespace migrascope {

/// What the window shows while nothing is open.
class WelcomePage : public QWidget {
    Q_OBJECT

public:
    /// The first action is the main one. `examplesFolder` may be empty.
    WelcomePage(const QList<QAction *> &openActions, const Formats &formats, const QString &examplesFolder);

    void setRecentPaths(const QStringList &paths);

signals:
    void openRequested(const QString &path);
    void sampleRequested();

private:
    QLayout *createIntroduction(const QList<QAction *> &openActions);
    QLayout *createSampleOffer();
    void listExamples(const Formats &formats, const QString &folder);
    RowView *createList(const QString &title, const QString &emptyText);

    RowView *m_recent;
    RowView *m_examples;
};

} // namespace migrascope
