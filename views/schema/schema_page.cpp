#include "views/schema/schema_page.h"

#include "models/items/captions.h"
#include "models/items/schema_parts.h"
#include "models/items/schema_rows.h"
#include "views/schema/object_panel.h"

#include <QScopedValueRollback>

namespace migrascope {

namespace {

constexpr int mostSchemaRowsOpened = 60;
constexpr int mostMatchesOpened = 600;
constexpr int mostTablesListedAtOnce = 120;

} // namespace

SchemaPage::Listing SchemaPage::Listing::of(const Selection &selection)
{
    return {selection, schemaRows(selection), contentsOf(selection.after())};
}

SchemaPage::SchemaPage(Navigator &navigator)
    : Page(navigator),
      m_view(new RowView(tr("Schema"), schemaHeaders(), {{45}, {34}, {21}})),
      m_search(new FilterEdit(tr("Search the schema"), m_view)),
      m_uncertain(new Banner),
      m_panel(new ObjectPanel(navigator))
{
    m_search->setFixedWidth(240);
    auto *body = new Splitter(Qt::Horizontal, {m_view, m_panel});
    body->setObjectName(QStringLiteral("schemaSplitter"));
    body->setStretchFactor(0, 1);
    body->setStretchFactor(1, 1);
    body->setSizes({510, 440});
    arrange({m_search}, {m_uncertain}, body);

    connect(m_search, &QLineEdit::textChanged, this, &SchemaPage::showRows);
    connect(m_view, &RowView::followed, this,
            [&navigator](const Row &row) { navigator.follow(row.link, page::source); });
    connect(m_view, &RowView::currentRowChanged, this, &SchemaPage::chooseCurrentRow);
    connect(m_view, &QTreeView::pressed, this, &SchemaPage::chooseCurrentRow);
    connect(&navigator, &Navigator::objectChosen, this, &SchemaPage::followChoice);
}

void SchemaPage::display(const Selection &selection)
{
    m_wanted = selection;
    if (const Step *step = selection.selectedStep(); step && !step->changes.empty()) {
        const QScopedValueRollback syncing(m_isSyncing, true);
        navigator().chooseObject(subjectOf(step->changes.front()).id);
    }
    if (selection.outline->tablesByName().size() <= mostTablesListedAtOnce) {
        m_job.cancel();
        showListing(Listing::of(selection));
        return;
    }
    if (!m_shown.selection.outline || m_shown.selection.outline->history().path != selection.outline->history().path) {
        m_job.cancel();
        showListing({selection});
        m_view->setEmptyText(tr("Listing the schema…"));
    }
    if (!m_job.isRunning())
        listInBackground();
}

/// A listing that has been overtaken is still shown, or the page would stand still for as long as a drag lasts.
void SchemaPage::listInBackground()
{
    m_job.run([selection = m_wanted] { return Listing::of(selection); },
              [this](const Listing &listing) {
                  showListing(listing);
                  if (listing.selection != m_wanted)
                      listInBackground();
              });
}

void SchemaPage::showListing(const Listing &listing)
{
    m_shown = listing;
    const Selection &selection = m_shown.selection;
    const Outline &outline = *selection.outline;
    const QString title = selection.isWholeHistory() ? tr("The latest schema of %1").arg(outline.history().name)
                                                     : tr("After %1").arg(labelOf(outline.migration(selection.last)));
    setHeading(title, listing.contents);
    m_uncertain->setNotice(uncertaintyNotice(selection.after()));
    showRows();
}

void SchemaPage::showRows()
{
    if (!m_shown.selection.outline)
        return;
    const QScopedValueRollback syncing(m_isSyncing, true);
    const QString nothing =
        m_shown.selection.after().isCertain()
            ? tr("The schema is empty at this point.\nSelect another migration.")
            : tr("Nothing is known of the schema at this point.\nThe Source page shows the statements.");
    m_view->setEmptyText(m_shown.rows.isEmpty() ? nothing
                                                : tr("Nothing matches the search.\nClear it to see the whole schema."));
    m_view->setRows(rowsMatching(m_shown.rows, m_search->text()),
                    m_search->text().isEmpty() ? mostSchemaRowsOpened : mostMatchesOpened);
    selectObject();
}

/// The chosen object stays in view from migration to migration, even through those in which it does not exist.
void SchemaPage::selectObject()
{
    const QScopedValueRollback syncing(m_isSyncing, true);
    const ObjectId chosen =
        m_shown.selection.outline == navigator().selection().outline ? navigator().chosenObject() : 0;
    const auto isTouched = [](const Row &row) { return row.cells.value(2).symbol != Symbol::None; };
    const auto isObject = [](const Row &row) { return row.object != 0; };
    const bool isListed = chosen != 0 && m_view->selectRow([chosen](const Row &row) { return row.object == chosen; });
    if (!isListed && chosen != 0 && m_search->text().isEmpty()) {
        m_view->selectionModel()->clear();
        m_panel->showObject(m_shown.selection, chosen);
        return;
    }
    if (isListed || m_view->selectRow(isTouched) || m_view->selectRow(isObject)) {
        m_view->expand(m_view->currentIndex());
        m_view->scrollTo(m_view->currentIndex(), QAbstractItemView::PositionAtCenter);
    }
    m_panel->showObject(m_shown.selection, m_view->currentRow() ? m_view->currentRow()->object : 0);
}

void SchemaPage::chooseCurrentRow()
{
    const Row *row = m_view->currentRow();
    // A view that has no current row takes its first one with the focus, and that is no choice.
    if (m_isSyncing || !row || (row->object == 0 && !m_view->selectionModel()->hasSelection()))
        return;
    const QScopedValueRollback syncing(m_isSyncing, true);
    if (m_shown.selection.outline == navigator().selection().outline)
        navigator().chooseObject(row->object);
    m_panel->showObject(m_shown.selection, row->object);
}

void SchemaPage::followChoice()
{
    if (m_isSyncing || m_shown.selection.outline != navigator().selection().outline)
        return;
    m_search->clear();
    selectObject();
}

} // namespace migrascope
