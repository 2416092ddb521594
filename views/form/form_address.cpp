#include "views/form/form_address.h"

#include "models/items/outline.h"
#include "views/form/list_matching.h"

#include <algorithm>

namespace migrascope {
namespace {

template <typename Item>
const Item *itemAt(const QList<Item> &items, int index)
{
    return index >= 0 && index < items.size() ? &items.at(index) : nullptr;
}

template <typename Items>
auto labelled(const Items &items, const QString &label)
{
    const auto found = std::ranges::find_if(items, [&](const auto &item) { return item.label == label; });
    return found == items.end() ? nullptr : &*found;
}

const QList<FormRow> &gridRowsOf(const FormSection *section)
{
    static const QList<FormRow> none;
    return section && section->grid ? section->grid->rows : none;
}

QStringList valuesOf(const QList<FormField> &fields)
{
    QStringList values;
    for (const FormField &field : fields)
        values << field.value;
    return values;
}

QList<QStringList> sectionKeys(const Form &form)
{
    QList<QStringList> keys;
    for (const FormSection &section : form.sections) {
        QStringList rowNames;
        for (const FormRow &row : gridRowsOf(&section))
            rowNames << row.cells.value(0).value;
        keys << (QStringList(section.title) << valuesOf(section.fields) << rowNames.join(u'\n'));
    }
    return keys;
}

QList<QStringList> rowKeys(const FormSection *section)
{
    QList<QStringList> keys;
    for (const FormRow &row : gridRowsOf(section))
        keys << valuesOf(row.cells) + valuesOf(row.details);
    return keys;
}

int firstUnmatched(const QList<int> &found, qsizetype count)
{
    for (int index = 0; index < count; ++index) {
        if (!found.contains(index))
            return index;
    }
    return -1;
}

} // namespace

const FormSection *sectionAt(const Form &form, const FormAddress &address)
{
    return itemAt(form.sections, address.section);
}

const FormRow *rowAt(const Form &form, const FormAddress &address)
{
    return itemAt(gridRowsOf(sectionAt(form, address)), address.row);
}

const FormField *fieldAt(const Form &form, const FormAddress &address)
{
    if (const FormRow *row = rowAt(form, address))
        return address.column >= 0 ? itemAt(row->cells, address.column) : labelled(row->details, address.label);
    const FormSection *section = sectionAt(form, address);
    return section && address.row < 0 ? labelled(section->fields, address.label) : nullptr;
}

QList<FormAction> actionsAt(const Form &form, const FormAddress &owner, bool isOfGrid)
{
    if (owner.section < 0)
        return form.actions;
    const FormSection *section = sectionAt(form, owner);
    if (isOfGrid)
        return section && section->grid ? section->grid->actions : QList<FormAction>();
    if (const FormRow *row = rowAt(form, owner))
        return row->actions;
    return section && owner.row < 0 ? section->actions : QList<FormAction>();
}

std::optional<FormAction> actionAt(const Form &form, const ActionAddress &address)
{
    const QList<FormAction> actions = actionsAt(form, address.owner, address.isOfGrid);
    const FormAction *action = labelled(actions, address.labels.value(0));
    for (qsizetype i = 1; action && i < address.labels.size(); ++i)
        action = labelled(action->choices, address.labels.at(i));
    return action ? std::optional(*action) : std::nullopt;
}

Span spanAt(const Form &form, const FormAddress &address)
{
    if (const FormField *field = fieldAt(form, address); field && field->span.isValid())
        return field->span;
    if (const FormRow *row = rowAt(form, address); row && row->span.isValid())
        return row->span;
    const FormSection *section = sectionAt(form, address);
    return section ? section->span : Span();
}

FormAddress addressOf(const Form &form, const Span &span)
{
    FormAddress best;
    int narrowest = std::numeric_limits<int>::max();
    const auto consider = [&](const Span &part, const FormAddress &address) {
        const int width = part.end - part.begin;
        // Of two with one span, a part wins over what holds it, and otherwise the first.
        const bool isInside =
            address.section == best.section && best == best.owner() && (best.row < 0 || best.row == address.row);
        if ((width < narrowest || (width == narrowest && isInside)) && part.isValid() && startsIn(span, part)) {
            best = address;
            narrowest = width;
        }
    };
    for (int s = 0; s < form.sections.size(); ++s) {
        const FormSection &section = form.sections.at(s);
        consider(section.span, {s});
        for (const FormField &field : section.fields)
            consider(field.span, {s, -1, -1, field.label});
        const QList<FormRow> &rows = gridRowsOf(&section);
        for (int r = 0; r < rows.size(); ++r) {
            consider(rows.at(r).span, {s, r});
            for (int c = 0; c < rows.at(r).cells.size(); ++c)
                consider(rows.at(r).cells.at(c).span, {s, r, c});
            for (const FormField &field : rows.at(r).details)
                consider(field.span, {s, r, -1, field.label});
        }
    }
    return best;
}

FormMatch::FormMatch(const Form &before, const Form &after)
    : m_before(before), m_after(after), m_sections(counterparts(sectionKeys(before), sectionKeys(after)))
{
}

std::optional<FormAddress> FormMatch::find(FormAddress address) const
{
    if (address.section < 0)
        return address;
    if (address.row >= 0) {
        address.row = rowsOf(address.section).value(address.row, -1);
        if (address.row < 0)
            return std::nullopt;
    }
    address.section = m_sections.value(address.section, -1);
    return address.section < 0 ? std::nullopt : std::optional(address);
}

QList<int> FormMatch::rowsOf(int section) const
{
    return counterparts(rowKeys(sectionAt(m_before, {section})),
                        rowKeys(sectionAt(m_after, {m_sections.value(section, -1)})));
}

std::optional<FormAddress> FormMatch::newcomer(int section) const
{
    const int now = m_sections.value(section, -1);
    if (const int row = firstUnmatched(rowsOf(section), gridRowsOf(sectionAt(m_after, {now})).size()); row >= 0)
        return FormAddress{now, row};
    const int added = firstUnmatched(m_sections, m_after.sections.size());
    return added < 0 ? std::nullopt : std::optional(FormAddress{added});
}

} // namespace migrascope
