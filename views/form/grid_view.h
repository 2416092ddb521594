#pragma once

#include "views/form/grid_model.h"

#include <QTableView>

namespace migrascope {

/// The grid of the current section, as tall as its rows up to a limit.
class GridView : public QTableView {
    Q_OBJECT

public:
    explicit GridView(FormSession &session);

    void refresh();
    /// The height that it shares with the rest of its section.
    void setRoom(int height);
    /// Takes the focus, and opens the first cell of the current row that can be typed into.
    void editCurrentRow();

protected:
    void currentChanged(const QModelIndex &current, const QModelIndex &previous) override;
    void keyPressEvent(QKeyEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    void fitHeight();
    void shareWidth();

    FormSession &m_session;
    GridModel *m_model = nullptr;
    /// The current cell is changing because the form has, and not by the user's hand.
    bool m_isFollowing = false;
    int m_column = 0;
    int m_room = 0;
};

} // namespace migrascope
