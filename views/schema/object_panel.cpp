#include "views/schema/object_panel.h"

#include "models/items/schema_rows.h"
#include "views/theme/colors.h"
#include "views/widgets/controls.h"

namespace migrascope {

ObjectPanel::ObjectPanel(Navigator &navigator)
    : m_name(new ElidedLabel(ElidedLabel::Style::Strong)),
      m_definition(new QPlainTextEdit),
      m_lineage(new RowView(tr("Made and changed by"), {tr("Made and changed by")}, {{1, 3}}))
{
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    setMinimumWidth(180);
    m_name->setContentsMargins(12, 8, 8, 6);
    m_definition->setAccessibleName(tr("Definition"));
    m_definition->setReadOnly(true);
    m_definition->setFrameShape(QFrame::NoFrame);
    m_definition->setFont(codeFont());
    m_definition->setTabStopDistance(2 * m_definition->fontMetrics().horizontalAdvance(u' '));
    m_lineage->setRootIsDecorated(false);
    m_lineage->setHeaderHidden(false);
    m_lineage->setEmptyText(tr("Select an object to see the migrations that made and changed it."));

    QVBoxLayout *layout = stack(this, {m_name, m_lineage});
    auto *indented = new QHBoxLayout;
    indented->setContentsMargins(8, 0, 0, 0);
    indented->addWidget(m_definition);
    layout->insertLayout(1, indented);

    connect(m_lineage, &RowView::followed, this,
            [&navigator](const Row &row) { navigator.follow(row.link, page::source); });
}

void ObjectPanel::showObject(const Selection &selection, const Row *row)
{
    const bool isObject = row && row->object != 0;
    m_name->setVisible(isObject);
    m_name->setText(isObject ? row->cells.first().text : QString());
    m_definition->setPlainText(isObject ? row->cells.value(1).text : QString());
    m_definition->setVisible(!m_definition->document()->isEmpty());
    m_lineage->setRows(isObject ? lineageRows(selection, row->object) : Rows());
    fitDefinition();
}

void ObjectPanel::resizeEvent(QResizeEvent *event)
{
    QWidget::resizeEvent(event);
    fitDefinition();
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
