#include "views/changes/comparison_bar.h"

#include "models/source/tr.h"
#include "views/changes/history_comparer.h"
#include "views/theme/icons.h"
#include "views/widgets/controls.h"
#include "views/widgets/plain_text.h"

namespace migrascope {

QWidget *createComparisonBar(HistoryComparer &comparer, QWidget *results)
{
    auto *swap = new FlatButton(iconNamed(QStringLiteral("replace")), Tr::tr("Swap sides"));
    auto *stop = new FlatButton(iconNamed(QStringLiteral("close")), Tr::tr("Stop comparing"));
    swap->setText(swap->accessibleName());
    stop->setText(stop->accessibleName());
    stop->setToolTip(Tr::tr("Back to the changes of the selection (Esc)"));
    QObject::connect(swap, &QToolButton::clicked, &comparer, &HistoryComparer::swapSides);
    QObject::connect(stop, &QToolButton::clicked, &comparer, &HistoryComparer::stop);
    QObject::connect(stop, &QToolButton::clicked, results, qOverload<>(&QWidget::setFocus));

    auto *bar = new Bar;
    bar->row()->setContentsMargins(12, 2, 8, 3);
    bar->row()->addWidget(
        new ElidedLabel(ElidedLabel::Style::Muted,
                        Tr::tr("Paired by name. Select a migration to compare its history up to there.")),
        1);
    bar->row()->addWidget(swap);
    bar->row()->addWidget(stop);
    return bar;
}

} // namespace migrascope
