#include "views/schema/schema_page.h"

#include "models/items/schema_parts.h"
#include "models/items/schema_rows.h"
#include "views/schema/object_panel.h"

#include <QScopedValueRollback>

namespace migrascope {

namespace {

constexpr int mostSchemaRowsOpened = 60;
constexpr int mostMatchesOpened = 600;

} // namespace

SchemaPage::SchemaPage(Navigator &navigator)
    : Page(navigator),
      m_view(new RowView(tr("Schema"), schemaHeaders(), {{38}, {40}, {22}})),
      m_search(new FilterEdit(tr("Search the schema"), m_view)),
      m_uncertain(new Banner),
      m_panel(new ObjectPanel(navigator))
{
    m_search->setFixedWidth(240);
    auto *body = new Splitter(Qt::Horizontal, {m_view, m_panel});
    body->setObjectName(QStringLiteral("schemaSplitter"));
    body->setStretchFactor(0, 1);
    body->setSizes({660, 250});
    arrange({m_search}, {m_uncertain}, body);

    connect(m_search, &QLineEdit::textChanged, this, &SchemaPage::showRows);
    connect(m_view, &RowView::followed, this,
            [&navigator](const Row &row) { navigator.follow(row.link, page::source); });
    connect(m_view, &RowView::currentRowChanged, this, [this, &navigator] {
        const Row *row = m_view->currentRow();
        if (row && !m_isFilling)
            m_chosen = row->object;
        m_panel->showObject(navigator.selection(), row);
    });
}

void SchemaPage::display(const Selection &selection)
{
    const Outline &outline = *selection.outline;
    const QString title = selection.isWholeHistory() ? tr("The latest schema of %1").arg(outline.history().name)
                                                     : tr("After %1").arg(labelOf(outline.migration(selection.last)));
    setHeading(title, contentsOf(selection.after()));
    m_uncertain->setNotice(uncertaintyNotice(selection.after()));

    if (std::exchange(m_outline, selection.outline) != selection.outline)
        m_chosen = 0;
    if (const Step *step = selection.selectedStep(); step && !step->changes.empty())
        m_chosen = subjectOf(step->changes.front()).id;
    m_rows = schemaRows(selection);
    showRows();
}

void SchemaPage::showRows()
{
    const QScopedValueRollback filling(m_isFilling, true);
    const QString nothing =
        navigator().selection().outline && navigator().selection().after().isCertain()
            ? tr("The schema is empty at this point.\nSelect another migration.")
            : tr("Nothing is known of the schema at this point.\nThe Source page shows the statements.");
    m_view->setEmptyText(m_rows.isEmpty() ? nothing
                                          : tr("Nothing matches the search.\nClear it to see the whole schema."));
    m_view->setRows(rowsMatching(m_rows, m_search->text()),
                    m_search->text().isEmpty() ? mostSchemaRowsOpened : mostMatchesOpened);
    const auto isTouched = [](const Row &row) { return row.cells.value(2).symbol != Symbol::None; };
    const auto isObject = [](const Row &row) { return row.object != 0; };
    const auto isChosen = [this](const Row &row) { return m_chosen != 0 && row.object == m_chosen; };
    if (!m_view->selectRow(isChosen) && !m_view->selectRow(isTouched) && !m_view->selectRow(isObject))
        return;
    m_view->expand(m_view->currentIndex());
    m_view->scrollTo(m_view->currentIndex(), QAbstractItemView::PositionAtCenter);
}

} // namespace migrascope
