#include "views/form/field_list.h"

#include "views/form/field_control.h"
#include "views/widgets/notice_list.h"
#include "views/widgets/plain_text.h"

#include <QGridLayout>
#include <QLineEdit>

#include <algorithm>

namespace migrascope {
namespace {

constexpr int narrowestLabel = 70;
constexpr int widestLabel = 140;
/// A longer flag would not fit beside another.
constexpr int widestPairedFlag = 150;

bool hasLabelBeside(const FormField &field)
{
    return field.kind != FormField::Kind::Flag && field.kind != FormField::Kind::Lines;
}

} // namespace

/// A label, a control and its problems.
class FieldList::Line : public QWidget {
public:
    Line(FieldList &list, const FormField &field)
        : QWidget(&list),
          m_name(field.label),
          m_kind(field.kind),
          m_label(new ElidedLabel(ElidedLabel::Style::Muted, field.label)),
          m_control(FieldControl::create(
              field.kind, list.m_session, [this, &list] { return addressIn(list); }, this)),
          m_notices(new NoticeList)
    {
        auto *grid = new QGridLayout(this);
        grid->setContentsMargins({});
        grid->setHorizontalSpacing(8);
        grid->setVerticalSpacing(3);
        const int column = hasLabelBeside(field) ? 1 : 0;
        grid->addWidget(m_label, 0, 0);
        grid->addWidget(m_control->widget(), 1 - column, column);
        grid->addWidget(m_notices, 2, 0, 1, column + 1);
        grid->setColumnStretch(column, 1);
        m_label->setVisible(field.kind != FormField::Kind::Flag);
        setFocusProxy(m_control->widget());
    }

    bool isFor(const FormField &field) const { return m_name == field.label && m_kind == field.kind; }
    bool isEditable() const { return m_isEditable; }

    void refresh(const FieldList &list, int labelWidth)
    {
        const FieldState state = list.m_session.stateOf(addressIn(list));
        m_isEditable = state.field.set != nullptr;
        if (hasLabelBeside(state.field))
            m_label->setFixedWidth(labelWidth);
        m_control->display(state.field);
        m_notices->setNotices(state.notices);
    }

private:
    FormAddress addressIn(const FieldList &list) const { return {list.owner().section, list.owner().row, -1, m_name}; }

    QString m_name;
    FormField::Kind m_kind;
    bool m_isEditable = false;
    ElidedLabel *m_label;
    FieldControl *m_control;
    NoticeList *m_notices;
};

FieldList::FieldList(FormSession &session, Owner owner)
    : m_session(session), m_owner(owner), m_grid(new QGridLayout(this))
{
    m_grid->setContentsMargins({});
    m_grid->setVerticalSpacing(5);
    m_grid->setColumnStretch(0, 1);
    m_grid->setColumnStretch(1, 1);
}

FormAddress FieldList::owner() const
{
    return m_owner == Owner::Row ? m_session.current() : FormAddress{m_session.current().section};
}

void FieldList::refresh()
{
    QList<FormField> fields;
    if (const FormRow *row = rowAt(m_session.form(), owner()))
        fields = row->details;
    else if (const FormSection *section = sectionAt(m_session.form(), owner()); section && m_owner == Owner::Section)
        fields = section->fields;
    if (!std::ranges::equal(m_lines, fields, &Line::isFor))
        arrange(fields);

    int labelWidth = narrowestLabel;
    for (const FormField &field : std::as_const(fields)) {
        if (hasLabelBeside(field))
            labelWidth = std::max(labelWidth, fontMetrics().horizontalAdvance(field.label) + 2);
    }
    for (Line *line : std::as_const(m_lines))
        line->refresh(*this, std::min(labelWidth, widestLabel));
    setVisible(!fields.isEmpty());
}

void FieldList::arrange(const QList<FormField> &fields)
{
    QList<Line *> spare = std::exchange(m_lines, {});
    for (Line *line : std::as_const(spare))
        m_grid->removeWidget(line);
    int row = -1;
    bool hasRoomBeside = false;
    for (const FormField &field : fields) {
        const auto old = std::ranges::find_if(spare, [&](const Line *line) { return line->isFor(field); });
        Line *line = old == spare.end() ? new Line(*this, field) : spare.takeAt(old - spare.begin());
        m_lines << line;
        const bool isHalf =
            field.kind == FormField::Kind::Flag && fontMetrics().horizontalAdvance(field.label) <= widestPairedFlag;
        const bool isSecond = isHalf && hasRoomBeside;
        row += isSecond ? 0 : 1;
        m_grid->addWidget(line, row, isSecond ? 1 : 0, 1, isHalf ? 1 : 2, Qt::AlignTop);
        hasRoomBeside = isHalf && !isSecond;
        line->show();
    }
    for (Line *line : std::as_const(spare)) {
        line->hide();
        line->deleteLater();
    }
}

bool FieldList::focusFirstField()
{
    const auto first = std::ranges::find_if(m_lines, &Line::isEditable);
    if (first == m_lines.end())
        return false;
    (*first)->setFocus();
    if (auto *edit = qobject_cast<QLineEdit *>((*first)->focusProxy()))
        edit->selectAll();
    return true;
}

} // namespace migrascope
