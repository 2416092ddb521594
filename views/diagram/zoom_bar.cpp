#include "views/diagram/zoom_bar.h"

#include "views/diagram/diagram_view.h"
#include "views/diagram/overview_map.h"
#include "views/theme/icons.h"
#include "views/widgets/flat_button.h"

#include <QHBoxLayout>
#include <QPainter>

namespace migrascope {

ZoomBar::ZoomBar(DiagramView *view) : QWidget(view)
{
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins(3, 3, 3, 3);
    row->setSpacing(0);
    row->setSizeConstraint(QLayout::SetFixedSize);
    const auto add = [&](const QIcon &icon, const QString &name, const QString &key, const auto &run) {
        auto *button = new FlatButton(icon, name);
        button->setToolTip(tr("%1 (%2)").arg(name, key));
        // Each has a key in the view.
        button->setFocusPolicy(Qt::NoFocus);
        connect(button, &QToolButton::clicked, view, run);
        row->addWidget(button);
        return button;
    };
    // Those at the left keep their places as the percentage grows and shrinks.
    add(iconNamed(QStringLiteral("plus")), tr("Zoom in"), QStringLiteral("+"), [view] {
        view->setZoom(view->zoom() * zoomStep);
    })->setAutoRepeat(true);
    add(iconNamed(QStringLiteral("minus")), tr("Zoom out"), QStringLiteral("-"), [view] {
        view->setZoom(view->zoom() / zoomStep);
    })->setAutoRepeat(true);
    add(iconNamed(QStringLiteral("fit")), tr("Fit the diagram"), QStringLiteral("0"), [view] { view->fit(); });
    m_percent = add({}, tr("Actual size"), QStringLiteral("1"), [view] { view->setZoom(1); });
    setAttribute(Qt::WA_NoMousePropagation);
    setContextMenuPolicy(Qt::PreventContextMenu);
    showZoom(1);
    adjustSize();
    hide();
}

void ZoomBar::showZoom(double zoom)
{
    m_percent->setText(tr("%1%").arg(std::max(1, qRound(zoom * 100))));
}

void ZoomBar::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    paintFloatingPanel(painter, rect(), palette());
}

} // namespace migrascope
