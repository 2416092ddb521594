#include "views/dry_run/statement_sheet.h"

#include "models/items/dry_run_wording.h"
#include "views/authoring/snippet_view.h"
#include "views/dry_run/result_table.h"
#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/widgets/banner.h"
#include "views/widgets/controls.h"
#include "views/widgets/plain_text.h"

#include <QApplication>
#include <QClipboard>
#include <QScrollBar>

namespace migrascope {

/// SQL that is as high as its lines, up to a point.
class FittedCode : public SnippetView {
public:
    explicit FittedCode(const QString &name) : SnippetView(name)
    {
        document()->setDocumentMargin(0);
        setViewportMargins(12, 0, 8, 0);
        setBackgroundRole(QPalette::Base);
        setAutoFillBackground(true);
    }

    void showCode(const QString &code, Dialect dialect, bool isSql = true)
    {
        constexpr qsizetype longestShown = 100'000;
        setSyntax({isSql ? Language::Sql : Language::None, dialect});
        setCode(code.size() > longestShown ? code.left(longestShown) + u'…' : code);
        fit();
    }

protected:
    void resizeEvent(QResizeEvent *event) override
    {
        SnippetView::resizeEvent(event);
        fit();
    }

private:
    void fit()
    {
        constexpr int mostLines = 20;
        constexpr qsizetype mostMeasured = 6000;
        QTextDocument measure;
        measure.setDefaultFont(font());
        measure.setDocumentMargin(0);
        measure.setDefaultTextOption(document()->defaultTextOption());
        measure.setPlainText(toPlainText().left(mostMeasured));
        measure.setTextWidth(viewport()->width());
        setFixedHeight(std::min(qCeil(measure.size().height()), mostLines * fontMetrics().lineSpacing()) + 8);
    }
};

namespace {

constexpr int widestLocation = 280;

QLabel *sheetParagraph(const QString &name)
{
    QLabel *label = plainLabel();
    label->setObjectName(name);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setContentsMargins(12, 8, 8, 2);
    return label;
}

QWidget *sheetCaption(QWidget *title, QWidget *control)
{
    auto *caption = new QWidget;
    auto *row = new QHBoxLayout(caption);
    row->setContentsMargins(12, 4, 6, 0);
    row->addWidget(title, 1);
    row->addWidget(control);
    return caption;
}

QString outcomeLineOf(const database::StatementResult &statement)
{
    const database::Execution &execution = statement.execution;
    if (execution.error)
        return execution.error->message;
    QString outcome = database::outcomeText(execution.outcome);
    outcome.replace(0, 1, outcome.left(1).toUpper());
    return joinFacts({outcome, wordFor(statement.kind),
                      execution.milliseconds > 0 ? database::durationText(execution.milliseconds) : QString(),
                      execution.rows ? StatementSheet::tr("Rows: %L1").arg(*execution.rows) : QString()});
}

QStringList detailsOfExecution(const database::Execution &execution)
{
    QStringList paragraphs{execution.error ? execution.error->detail : QString()};
    paragraphs << execution.notes << joinFacts({rewritesText(execution.rewrites), locksText(execution.locks)});
    paragraphs.removeAll(QString());
    return paragraphs;
}

} // namespace

StatementSheet::StatementSheet()
    : m_message(new Banner),
      m_detail(sheetParagraph(QStringLiteral("detail"))),
      m_kind(new ElidedLabel(ElidedLabel::Style::Muted)),
      m_link(new FlatButton({}, tr("Go to the statement"))),
      m_sql(new FittedCode(tr("Statement"))),
      m_summary(sheetParagraph(QStringLiteral("offenders"))),
      m_rows(new ResultTable(tr("Offending rows"))),
      m_queryTitle(new ElidedLabel(ElidedLabel::Style::Muted)),
      m_query(new FittedCode(tr("Query for the offending rows"))),
      m_offenders(createOffendersPart())
{
    auto *sheet = new QWidget;
    stack(sheet, {m_message, m_detail, sheetCaption(m_kind, m_link), m_sql, m_offenders, new QWidget});
    setWidget(sheet);
    sheet->setBackgroundRole(QPalette::Base);
    setWidgetResizable(true);
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setAccessibleName(tr("Details of the statement"));
    connect(m_link, &QToolButton::clicked, this, [this] { emit spanRequested(m_span); });
}

QWidget *StatementSheet::createOffendersPart()
{
    m_summary->setFont(strongFont(font()));
    auto *copy = new FlatButton(iconNamed(QStringLiteral("copy")), tr("Copy the query"));
    copy->setText(tr("Copy"));
    connect(copy, &QToolButton::clicked, this, [this] { QApplication::clipboard()->setText(m_query->toPlainText()); });
    auto *part = new QWidget;
    stack(part, {m_summary, m_rows, sheetCaption(m_queryTitle, copy), m_query});
    return part;
}

void StatementSheet::showStatement(const database::StatementResult &statement, Dialect dialect)
{
    using Kind = database::StatementResult::Kind;
    const database::Execution &execution = statement.execution;
    m_message->setNotice(Notice{symbolOf(execution.outcome), outcomeLineOf(statement)});
    m_detail->setText(detailsOfExecution(execution).join(u'\n'));
    m_detail->setVisible(!m_detail->text().isEmpty());

    const bool isSql = statement.kind != Kind::Simulated && statement.kind != Kind::Rows;
    const QString code = execution.error ? execution.error->code : QString();
    const QString noun = isSql ? tr("Statement") : tr("Step");
    m_kind->setText(joinFacts({code.isEmpty() ? noun : tr("Error %1").arg(code), wordFor(statement.kind)}));
    m_span = statement.errorSpan.isValid() ? statement.errorSpan : statement.span;
    m_link->setText(fontMetrics().elidedText(locationOf(m_span), Qt::ElideLeft, widestLocation));
    m_link->setToolTip(plainToolTip(fullLocationOf(m_span)));
    m_link->setVisible(m_span.isValid());
    m_sql->showCode(statement.sql, dialect, isSql);
    showOffenders(statement.offenders, dialect);
    verticalScrollBar()->setValue(0);
}

void StatementSheet::showOffenders(const std::optional<database::Offenders> &offenders, Dialect dialect)
{
    m_offenders->setVisible(offenders.has_value());
    if (!offenders)
        return;
    const qsizetype shown = offenders->sample.rows.size();
    m_summary->setText(offenders->summary);
    m_rows->setResult(offenders->sample);
    m_rows->setVisible(shown > 0);
    m_queryTitle->setText(shown < offenders->count
                              ? tr("%L1 shown. This query finds all %L2").arg(shown).arg(offenders->count)
                              : tr("This query finds them"));
    m_query->showCode(offenders->query, dialect);
}

} // namespace migrascope
