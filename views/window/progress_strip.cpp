#include "views/window/progress_strip.h"

#include <QProgressBar>
#include <QPushButton>

namespace migrascope {

ProgressStrip::ProgressStrip(WorkspaceLoader &loader) : m_label(new ElidedLabel(ElidedLabel::Style::Strong))
{
    auto *bar = new QProgressBar;
    bar->setAccessibleName(tr("Loading progress"));
    bar->setTextVisible(false);
    bar->setFixedHeight(8);
    auto *cancel = new QPushButton(tr("Cancel"));
    cancel->setAccessibleName(tr("Cancel loading"));
    row()->setSpacing(16);
    row()->addWidget(m_label);
    row()->addWidget(bar, 1);
    row()->addWidget(cancel);

    connect(cancel, &QPushButton::clicked, &loader, &WorkspaceLoader::cancel);
    connect(&loader, &WorkspaceLoader::stopped, this, &QWidget::hide);
    connect(&loader, &WorkspaceLoader::progressed, this, [this, bar](int done, int total) {
        bar->setRange(0, total);
        bar->setValue(done);
        show();
    });
    hide();
}

} // namespace migrascope
