#include "views/window/dialect_picker.h"

#include "models/items/captions.h"

#include <QBoxLayout>

namespace migrascope {

DialectPicker::DialectPicker(Navigator &navigator)
    : m_navigator(navigator), m_format(new ElidedLabel(ElidedLabel::Style::Muted)), m_dialect(new QComboBox)
{
    m_dialect->setAccessibleName(tr("Dialect"));
    m_dialect->setToolTip(tr("The SQL dialect in which this history is read"));
    m_dialect->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_dialect->setMinimumWidth(120);
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(8);
    row->addWidget(m_format);
    row->addWidget(m_dialect);

    connect(&navigator, &Navigator::selectionChanged, this, &DialectPicker::refresh);
    connect(m_dialect, &QComboBox::activated, this, [this](int index) {
        const History &history = m_navigator.selection().outline->history();
        const std::optional<Dialect> dialect = dialectFromId(m_dialect->itemData(index).toString());
        if (dialect != history.dialect->dialect)
            emit picked(history.path, dialect);
    });
}

void DialectPicker::refresh()
{
    const OutlinePtr &outline = m_navigator.selection().outline;
    if (!outline)
        return;
    const std::optional<DialectChoice> &choice = outline->history().dialect;
    m_format->setText(formatCaption(outline->history()));
    m_dialect->setVisible(choice.has_value());
    if (!choice)
        return;
    m_dialect->setEnabled(choice->basis != DialectChoice::Basis::Format);
    m_dialect->clear();
    for (const Dialect dialect : allDialects)
        m_dialect->addItem(dialect == choice->dialect ? choice->text() : dialectName(dialect), dialectId(dialect));
    if (choice->basis == DialectChoice::Basis::Option)
        m_dialect->addItem(tr("Detect the dialect"));
    m_dialect->setCurrentIndex(m_dialect->findData(dialectId(choice->dialect)));
}

} // namespace migrascope
