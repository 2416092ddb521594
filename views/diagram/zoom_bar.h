#pragma once

#include <QWidget>

namespace migrascope {

class DiagramView;
class FlatButton;

/// One press of a zoom button or key.
inline constexpr double zoomStep = 1.25;

/// The zoom controls that float in a corner of the view.
class ZoomBar : public QWidget {
    Q_OBJECT

public:
    explicit ZoomBar(DiagramView *view);

    void showZoom(double zoom);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    FlatButton *m_percent;
};

} // namespace migrascope
