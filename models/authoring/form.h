#pragma once

#include "models/schema/dialect.h"
#include "models/source/edit.h"

#include <QStringList>

#include <optional>
#include <vector>

// A format describes its form with these values, and one widget shows them all. A form is made from one version of
// the text and never changes: each control gives an edit to that text, and the new text gives a new form.
// The functions in it own what they need.

namespace migrascope {

struct FormField {
    /// A Flag's value is "true" or "false". A Choice takes only its choices; Text and Code merely offer theirs.
    /// Code is in a fixed font, and Lines is code of several lines.
    enum class Kind { Text, Code, Lines, Flag, Choice };

    Kind kind = Kind::Text;
    /// Unique in its section or row, and the same in the next form.
    QString label{};
    QString value{};
    QStringList choices{};
    /// What it means, and what an empty value means.
    QString help{};
    QString placeholder{};
    /// The problems that start here are shown at the field.
    Span span{};
    /// Null if the field is only shown. A value that cannot be written gives a message.
    std::function<EditResult(const QString &value)> set{};
};

struct FormAction {
    enum class Role { Add, Remove, MoveUp, MoveDown, Other };

    Role role = Role::Other;
    QString label{};
    QString help{};
    /// Null where it cannot be done now, or where it opens a menu of `choices`.
    MakeEdit make{};
    std::vector<FormAction> choices{};
};

struct FormRow {
    Span span{};
    /// One for each heading of the grid.
    QList<FormField> cells{};
    /// Shown while the row is the current one.
    QList<FormField> details{};
    QList<FormAction> actions{};
    /// How deep it is nested in the rows above it.
    int depth = 0;
};

struct FormGrid {
    /// Three at most: the form has half of a small screen.
    QStringList headings{};
    QList<FormRow> rows{};
    QList<FormAction> actions{};
};

/// One operation, entry or action.
struct FormSection {
    QString title{};
    Span span{};
    /// A sentence or two under the title. May be empty.
    QString note{};
    QList<FormField> fields{};
    std::optional<FormGrid> grid{};
    QList<FormAction> actions{};
};

/// What the migration results in, such as its SQL on one engine.
struct FormPreview {
    QString title{};
    /// Set if the text is SQL.
    std::optional<Dialect> dialect{};
    QString text{};
};

/// What a migration makes of sample rows.
struct RowTrial {
    struct Row {
        /// By the columns before and after. `after` is empty where `remark` says why the row does not arrive.
        QStringList before{};
        QStringList after{};
        QString remark{};
        bool failed = false;
    };

    struct Result {
        QStringList columnsBefore{};
        QStringList columnsAfter{};
        QList<Row> rows{};
        /// What is wrong with the sample text, with its line. The rows that could be read are still there.
        QString problem{};
    };

    /// The same for as long as the same sample rows fit, so that the user's are kept.
    QString key{};
    /// Rows to start from, as JSON.
    QString starter{};
    /// Takes the rows as the user typed or loaded them. May be called on any thread.
    std::function<Result(const QString &rows)> run{};
};

struct Form {
    QList<FormSection> sections{};
    /// For the whole migration: "Add operation".
    QList<FormAction> actions{};
    QList<FormPreview> previews{};
    std::optional<RowTrial> trial{};
    /// Stands where there are no sections, and says what to do: add one, or mend the text that does not parse.
    QString emptyText{};
};

} // namespace migrascope
