#pragma once

#include "models/items/captions.h"
#include "models/items/row.h"

#include <QWidget>

namespace migrascope {

class Banner;
class DiffView;

/// Two schemas of a dry run, as the Changes page would show them.
class ComparisonView : public QWidget {
    Q_OBJECT

public:
    ComparisonView(const QString &name, const QString &beforeTitle, const QString &afterTitle);

    void showComparison(const Rows &changes, const QStringList &caveats, const std::optional<Notice> &notice,
                        const QString &emptyText);
    void setFilter(const QString &search);

signals:
    void followed(const migrascope::Link &link);

private:
    Banner *m_notice;
    DiffView *m_view;
    Rows m_rows;
    QString m_search;
    QString m_emptyText;
};

} // namespace migrascope
