#include "views/schema/object_panel.h"

#include "models/items/captions.h"
#include "models/items/object_history.h"
#include "models/source/tr.h"
#include "views/theme/colors.h"
#include "views/widgets/controls.h"

namespace migrascope {

namespace {

QString presenceInWords(ObjectState::Presence presence)
{
    if (presence == ObjectState::Presence::Gone)
        return ObjectPanel::tr("dropped by now");
    return presence == ObjectState::Presence::NotYet ? ObjectPanel::tr("not made yet") : QString();
}

QList<RowView::Column> historyColumns(bool showsBefore)
{
    constexpr int lines = 6;
    return {{showsBefore ? 34.0 : 44.0}, {showsBefore ? 33.0 : 0.0, lines}, {showsBefore ? 33.0 : 56.0, lines}};
}

bool hasEarlierState(const Row &row)
{
    return !row.cells.value(1).text.isEmpty() || std::ranges::any_of(row.children, hasEarlierState);
}

} // namespace

ObjectPanel::ObjectPanel(Navigator &navigator)
    : m_name(new ElidedLabel(ElidedLabel::Style::Strong)),
      m_facts(new ElidedLabel(ElidedLabel::Style::Muted)),
      m_definition(new QPlainTextEdit),
      m_history(new RowView(tr("History"), objectHistoryHeaders(), historyColumns(true)))
{
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    setMinimumWidth(180);
    m_name->setObjectName(QStringLiteral("objectName"));
    m_facts->setObjectName(QStringLiteral("objectFacts"));
    m_name->setContentsMargins(6, 6, 8, 3);
    m_facts->setContentsMargins(0, 6, 8, 3);
    m_definition->setAccessibleName(tr("Definition"));
    m_definition->setReadOnly(true);
    m_definition->setFrameShape(QFrame::NoFrame);
    m_definition->setFont(codeFont());
    m_definition->setTabStopDistance(2 * m_definition->fontMetrics().horizontalAdvance(u' '));
    m_history->setRootIsDecorated(false);
    m_history->setItemsExpandable(false);
    m_history->setIndentation(0);

    QVBoxLayout *layout = stack(this, {m_history});
    auto *titles = new QHBoxLayout;
    titles->addWidget(m_name);
    titles->addWidget(m_facts, 1);
    layout->insertLayout(0, titles);
    auto *indented = new QHBoxLayout;
    indented->setContentsMargins(2, 0, 0, 0);
    indented->addWidget(m_definition);
    layout->insertLayout(1, indented);

    connect(m_history, &RowView::followed, this,
            [&navigator](const Row &row) { navigator.follow(row.link, page::source); });
}

void ObjectPanel::showObject(const Selection &selection, ObjectId id)
{
    const ObjectState state = id != 0 ? objectAt(selection, id) : ObjectState();
    const bool isObject = state.presence != ObjectState::Presence::Unknown;
    const Rows rows = isObject ? objectHistoryRows(selection, id) : Rows();
    m_name->setVisible(isObject);
    m_facts->setVisible(isObject);
    m_name->setText(state.name.simplified());
    m_facts->setText(joinFacts({state.noun, presenceInWords(state.presence),
                                Tr::tr("%n migration(s)", nullptr, static_cast<int>(rows.size()))}));
    m_definition->setPlainText(state.presence == ObjectState::Presence::Present ? state.details : QString());
    m_definition->setVisible(!m_definition->document()->isEmpty());
    m_history->setEmptyText(isObject ? tr("It was there before the first migration, and none is known to change it.")
                                     : tr("Select a table or column to see what each migration did to it."));
    // Most histories only add, and are easier to read without an empty column.
    if (const bool showsBefore = std::ranges::any_of(rows, hasEarlierState);
        showsBefore == m_history->isColumnHidden(1)) {
        m_history->setColumnHidden(1, !showsBefore);
        m_history->setColumns(historyColumns(showsBefore));
    }
    m_history->setRows(rows, std::numeric_limits<int>::max());
    fitDefinition();
    m_present = selection.to();
    scrollToPresent();
}

/// To the last migration that has touched it by the end of the selection.
void ObjectPanel::scrollToPresent()
{
    const RowModel &rows = m_history->rows();
    layout()->activate();
    for (int row = rows.rowCount() - 1; row > 0; --row) {
        const QModelIndex heading = rows.index(row, 0);
        if (rows.rowAt(heading)->link.selection.first <= m_present) {
            m_history->scrollTo(rows.index(rows.rowCount(heading) - 1, 0, heading));
            m_history->scrollTo(heading);
            return;
        }
    }
}

void ObjectPanel::resizeEvent(QResizeEvent *event)
{
    QWidget::resizeEvent(event);
    fitDefinition();
    // The rows wrap anew once their columns have been resized too.
    QMetaObject::invokeMethod(this, &ObjectPanel::scrollToPresent, Qt::QueuedConnection);
}

void ObjectPanel::fitDefinition()
{
    constexpr int mostCharactersMeasured = 4000;
    const QRect needed =
        m_definition->fontMetrics().boundingRect({0, 0, width() - 32, 0}, Qt::TextWordWrap | Qt::TextWrapAnywhere,
                                                 m_definition->toPlainText().left(mostCharactersMeasured));
    const int spare = needed.height() > m_definition->fontMetrics().height() ? m_definition->fontMetrics().height() : 0;
    m_definition->setFixedHeight(std::min(needed.height() + spare + 12, height() * 2 / 5));
}

} // namespace migrascope
