#pragma once

#include "models/items/workspace_loader.h"
#include "views/widgets/controls.h"
#include "views/widgets/plain_text.h"

namespace migrascope {

/// Progress and Cancel, in sight only while a load takes more than a moment.
class ProgressStrip : public Bar {
    Q_OBJECT

public:
    explicit ProgressStrip(WorkspaceLoader &loader);

    void setText(const QString &text) { m_label->setText(text); }

private:
    ElidedLabel *m_label;
};

} // namespace migrascope
