#pragma once

#include "models/items/navigator.h"
#include "views/widgets/plain_text.h"

#include <QComboBox>

namespace migrascope {

/// Names the selected history's format, and its dialect with the reason for it, which the user may overrule.
class DialectPicker : public QWidget {
    Q_OBJECT

public:
    explicit DialectPicker(Navigator &navigator);

    /// Shows what is loaded, whatever was picked.
    void refresh();

signals:
    /// No dialect takes the user's choice back.
    void picked(const QString &historyPath, std::optional<migrascope::Dialect> dialect);

private:
    Navigator &m_navigator;
    ElidedLabel *m_format;
    QComboBox *m_dialect;
};

} // namespace migrascope
