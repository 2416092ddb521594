#pragma once

#include "models/authoring/form.h"

#include <tuple>

namespace migrascope {

/// A part of a form: a section, a row of its grid, or a field of either. With no section, the form itself.
struct FormAddress {
    int section = -1;
    int row = -1;
    /// Set for a cell.
    int column = -1;
    /// Set for any other field.
    QString label{};

    FormAddress owner() const { return {section, row}; }
    bool operator==(const FormAddress &) const = default;
    bool operator<(const FormAddress &other) const
    {
        return std::tie(section, row, column, label) < std::tie(other.section, other.row, other.column, other.label);
    }
};

struct ActionAddress {
    FormAddress owner{};
    /// It belongs to the section's grid.
    bool isOfGrid = false;
    /// Its label, after those of the menus that it is in.
    QStringList labels{};
};

/// Each gives null, or nothing, where the form has no such part.
const FormSection *sectionAt(const Form &form, const FormAddress &address);
const FormRow *rowAt(const Form &form, const FormAddress &address);
const FormField *fieldAt(const Form &form, const FormAddress &address);
QList<FormAction> actionsAt(const Form &form, const FormAddress &owner, bool isOfGrid = false);
std::optional<FormAction> actionAt(const Form &form, const ActionAddress &address);

/// Its own text, or else that of the nearest part around it.
Span spanAt(const Form &form, const FormAddress &address);
/// The narrowest part in which `span` starts.
FormAddress addressOf(const Form &form, const Span &span);

/// Finds the parts of one form in a later one. Both must outlive it.
class FormMatch {
public:
    FormMatch(const Form &before, const Form &after);

    std::optional<FormAddress> find(FormAddress address) const;
    /// For each row of a section as it was, where it is now, or -1.
    QList<int> rowsOf(int section) const;
    /// A row that is new in `section` as it was, or else a new section.
    std::optional<FormAddress> newcomer(int section) const;

private:
    const Form &m_before;
    const Form &m_after;
    QList<int> m_sections;
};

} // namespace migrascope
