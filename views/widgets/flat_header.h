#pragma once

#include <QHeaderView>

namespace migrascope {

/// Column titles as quiet text above a hairline.
class FlatHeader : public QHeaderView {
    Q_OBJECT

public:
    FlatHeader();

protected:
    QSize sectionSizeFromContents(int section) const override;
    void paintSection(QPainter *painter, const QRect &rect, int section) const override;
};

} // namespace migrascope
