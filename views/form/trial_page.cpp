#include "views/form/trial_page.h"

#include "views/authoring/snippet_view.h"
#include "views/widgets/controls.h"
#include "views/widgets/notice_list.h"
#include "views/widgets/row_view.h"

#include <QFileDialog>
#include <QFileInfo>
#include <QScrollBar>

namespace migrascope {
namespace {

constexpr qint64 largestSample = 2LL * 1024 * 1024;
constexpr qsizetype mostTrialRows = 200;

Row comparisonOf(const QString &column, const RowTrial::Result &result, const RowTrial::Row &row)
{
    const qsizetype before = result.columnsBefore.indexOf(column);
    const qsizetype after = result.columnsAfter.indexOf(column);
    Cell name{.text = column};
    const Cell old{.text = row.before.value(before), .style = Cell::Style::Code};
    Cell now{.text = row.after.value(after), .style = Cell::Style::Code};
    if (!row.after.isEmpty() && after < 0) {
        name.symbol = Symbol::Dropped;
    } else if (!row.after.isEmpty() && (before < 0 || old.text != now.text)) {
        name.symbol = before < 0 ? Symbol::Added : Symbol::Altered;
        now.tone = Tone::Good;
    }
    return {.cells = {name, old, now}};
}

/// A sample row's columns run downwards, since the panel is narrow. Those that change come first.
Row comparisonOf(qsizetype number, const RowTrial::Result &result, const RowTrial::Row &row)
{
    QStringList columns = row.after.isEmpty() ? result.columnsBefore : result.columnsAfter + result.columnsBefore;
    columns.removeDuplicates();
    Row heading{.cells = {Cell{.text = TrialPage::tr("Row %1").arg(number), .style = Cell::Style::Strong}},
                .kind = Row::Kind::Heading};
    if (!row.remark.isEmpty()) {
        const Cell remark{.text = row.remark, .symbol = row.failed ? Symbol::Error : Symbol::Skipped};
        heading.children << Row{.cells = {remark}, .kind = Row::Kind::Message};
    }
    for (const QString &column : std::as_const(columns))
        heading.children << comparisonOf(column, result, row);
    std::ranges::stable_partition(heading.children,
                                  [](const Row &each) { return each.cells.first().symbol != Symbol::None; });
    return heading;
}

tl::expected<QString, QString> readSample(const QString &path)
{
    const QFileInfo info(path);
    if (!info.isFile() || info.size() > largestSample)
        return tl::make_unexpected(TrialPage::tr("%1 is not a file of 2 MB or less").arg(info.fileName()));
    const SourceFilePtr file = SourceFile::read(path);
    if (!file->readError().isEmpty())
        return tl::make_unexpected(TrialPage::tr("%1 cannot be read: %2").arg(info.fileName(), file->readError()));
    return QString::fromUtf8(file->text());
}

} // namespace

TrialPage::TrialPage()
    : m_buttons(new QWidget(this)),
      m_edit(new FlatButton({}, tr("Edit the sample rows"))),
      m_reset(new FlatButton({}, tr("Go back to the suggested rows"))),
      m_rows(new SnippetView(tr("Sample rows"))),
      m_problem(new NoticeList),
      m_result(new RowView(tr("Rows before and after"), {tr("Property"), tr("Before"), tr("After")},
                           {{1.3, 1}, {1, 3}, {1, 3}}))
{
    auto *load = new FlatButton({}, tr("Load sample rows from a file"));
    load->setText(tr("Load…"));
    m_edit->setText(tr("Edit"));
    m_edit->setCheckable(true);
    m_reset->setText(tr("Reset"));
    auto *row = new QHBoxLayout(m_buttons);
    row->setContentsMargins({});
    row->setSpacing(0);
    for (FlatButton *button : {m_reset, load, m_edit})
        row->addWidget(button);

    m_rows->setReadOnly(false);
    m_rows->setSyntax({Language::Json});
    m_rows->hide();
    m_result->setRootIsDecorated(false);
    m_result->setIndentation(0);
    m_result->setEmptyText(tr("Type or load some rows to see what becomes of them."));
    m_result->setMinimumHeight(50);
    auto *parts = new Splitter(Qt::Vertical, {m_rows, m_result});
    parts->setSizes({450, 550});
    stack(this, {m_problem, parts});

    connect(load, &FlatButton::clicked, this, &TrialPage::chooseFile);
    connect(m_edit, &FlatButton::toggled, this, [this](bool isOn) {
        m_rows->setVisible(isOn);
        emit editingChanged(isOn);
        if (isOn)
            m_rows->setFocus();
    });
    connect(m_reset, &FlatButton::clicked, this, [this] {
        m_ownRows.remove(m_trial.key);
        showRows();
    });
    connect(m_rows, &SnippetView::edited, this, [this] {
        m_ownRows.insert(m_trial.key, m_rows->toPlainText());
        run();
    });
}

void TrialPage::setTrial(const RowTrial &trial)
{
    m_trial = trial;
    showRows();
}

void TrialPage::showRows()
{
    m_rows->setCode(m_ownRows.value(m_trial.key, m_trial.starter));
    run();
}

void TrialPage::chooseFile()
{
    auto *dialog = new QFileDialog(this, tr("Load Sample Rows"), {},
                                   tr("Rows (*.json *.jsonl *.ndjson *.csv *.yaml *.yml);;All files (*)"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::ExistingFile);
    connect(dialog, &QFileDialog::fileSelected, this, &TrialPage::loadRows);
    dialog->open();
}

void TrialPage::loadRows(const QString &path)
{
    m_reading.run([path] { return readSample(path); },
                  [this, key = m_trial.key](const tl::expected<QString, QString> &text) {
                      if (!text) {
                          m_problem->setNotices({Notice{Symbol::Error, text.error()}});
                          return;
                      }
                      m_ownRows.insert(key, *text);
                      showRows();
                  });
}

void TrialPage::run()
{
    m_reset->setVisible(m_ownRows.contains(m_trial.key));
    if (m_trial.run) {
        m_job.run([run = m_trial.run, rows = m_ownRows.value(m_trial.key, m_trial.starter)] { return run(rows); },
                  [this](const RowTrial::Result &result) { showResult(result); });
    }
}

void TrialPage::showResult(const RowTrial::Result &result)
{
    QList<Notice> notices;
    if (!result.problem.isEmpty())
        notices << Notice{Symbol::Error, result.problem};
    if (result.rows.size() > mostTrialRows)
        notices << Notice{Symbol::Note,
                          tr("These are the first %1 of %2 rows").arg(mostTrialRows).arg(result.rows.size())};
    m_problem->setNotices(notices);

    Rows rows;
    for (qsizetype i = 0; i < std::min(result.rows.size(), mostTrialRows); ++i)
        rows << comparisonOf(i + 1, result, result.rows.at(i));
    const int scrolled = m_result->verticalScrollBar()->value();
    m_result->setRows(rows, std::numeric_limits<int>::max());
    m_result->doItemsLayout();
    m_result->verticalScrollBar()->setValue(scrolled);
}

} // namespace migrascope
