#pragma once

#include "models/items/captions.h"

#include <QWidget>

namespace migrascope {

/// Problems in small print, each with its symbol. Hidden while there are none.
class NoticeList : public QWidget {
    Q_OBJECT

public:
    NoticeList();

    void setNotices(const QList<Notice> &notices);
    /// One on each line.
    QString text() const;

    int heightForWidth(int width) const override;
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    int heightOf(const Notice &notice, int width) const;

    QList<Notice> m_notices;
};

} // namespace migrascope
