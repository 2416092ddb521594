#pragma once

#include "models/items/cell.h"

#include <QAbstractButton>

namespace migrascope {

/// A section's title, which opens the section. Its layout takes the buttons of the open one.
class SectionHeader : public QAbstractButton {
    Q_OBJECT

public:
    SectionHeader();

    void display(const QString &title, Symbol problem, bool isOpen);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;

private:
    Symbol m_problem = Symbol::None;
    bool m_isOpen = false;
};

} // namespace migrascope
