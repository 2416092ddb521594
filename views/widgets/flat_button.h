#pragma once

#include <QToolButton>

namespace migrascope {

/// A tool button that shows its icon and its text, whichever it has, and a background only when it needs one.
class FlatButton : public QToolButton {
    Q_OBJECT

public:
    /// `name` is its tooltip and its accessible name.
    FlatButton(const QIcon &icon, const QString &name);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent *event) override;
};

} // namespace migrascope
