#pragma once

#include "models/items/dry_run_rows.h"

#include <QStackedWidget>

namespace migrascope {

class RowView;
class StatementSheet;

/// Beside the results: a statement, a report on rows, or what a round trip left different.
class DetailPanel : public QStackedWidget {
    Q_OBJECT

public:
    DetailPanel();

    void showSubject(const DryRunSubject &subject, const DryRunRecord &record);

signals:
    void followed(const migrascope::Link &link);

private:
    void showSummary(const database::MigrationResult &migration);

    Selection m_shown;
    StatementSheet *m_statement;
    RowView *m_rows;
    RowView *m_difference;
    RowView *m_summary;
};

} // namespace migrascope
