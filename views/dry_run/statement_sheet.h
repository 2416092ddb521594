#pragma once

#include "models/database/dry_run/report.h"

#include <QScrollArea>

class QLabel;

namespace migrascope {

class Banner;
class ElidedLabel;
class FittedCode;
class FlatButton;
class ResultTable;

/// All that is known of one statement: the engine's words, the rows that stand in its way, and its text.
class StatementSheet : public QScrollArea {
    Q_OBJECT

public:
    StatementSheet();

    void showStatement(const database::StatementResult &statement, Dialect dialect);

signals:
    void spanRequested(const migrascope::Span &span);

private:
    QWidget *createOffendersPart();
    void showOffenders(const std::optional<database::Offenders> &offenders, Dialect dialect);

    Span m_span;
    Banner *m_message;
    QLabel *m_detail;
    ElidedLabel *m_kind;
    FlatButton *m_link;
    FittedCode *m_sql;
    QLabel *m_summary;
    ResultTable *m_rows;
    ElidedLabel *m_queryTitle;
    FittedCode *m_query;
    QWidget *m_offenders;
};

} // namespace migrascope
