#pragma once

#include "views/widgets/flat_button.h"

namespace migrascope {

class Connector;

/// Names the selected history's database, and drops down the saved connections with `commands` below them.
class ConnectionPicker : public FlatButton {
    Q_OBJECT

public:
    ConnectionPicker(Connector &connector, const QList<QAction *> &commands);

    void refresh();
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    Connector &m_connector;
};

} // namespace migrascope
