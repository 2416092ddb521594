#pragma once

#include "models/items/navigator.h"
#include "models/items/row.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QToolButton;

namespace migrascope {

class Banner;
class DiffView;
class ElidedLabel;
struct ConnectedDatabase;

/// Where the database of the selected history stands. It does the work only while it is in sight.
class StatusView : public QWidget {
    Q_OBJECT

public:
    explicit StatusView(Navigator &navigator);

    void setFilter(const QString &search);

protected:
    void showEvent(QShowEvent *event) override;

private:
    const ConnectedDatabase *connected() const;
    void markStale();
    void display();
    void listPoints(const ConnectedDatabase &database);
    void showRows();

    Navigator &m_navigator;
    OutlinePtr m_outline;
    bool m_isStale = true;
    QString m_search;
    Rows m_rows;
    QWidget *m_bar;
    ElidedLabel *m_summary;
    QLabel *m_pointLabel;
    QComboBox *m_point;
    QToolButton *m_copyCommand;
    QToolButton *m_refresh;
    Banner *m_standing;
    DiffView *m_view;
};

} // namespace migrascope
