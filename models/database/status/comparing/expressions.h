#pragma once

#include "models/database/status/comparing/terms.h"
#include "models/schema/schema.h"

namespace migrascope::database {

/// In the order in which one verdict overrules another.
enum class Likeness { Same, Unknown, Different };

/// Compares SQL as a file has it with SQL as a catalog gives it back. Different is said only where no rewriting by the
/// engine, and no later rename, could explain the difference.
class Expressions {
public:
    Expressions(Dialect dialect, const Schema &catalog);

    Dialect dialect() const { return m_dialect; }

    /// `columns` are those of its table, if the written text follows their renames.
    Likeness ofExpression(const QString &written, const QString &stored, const QStringList &columns = {}) const;
    Likeness ofQuery(const QString &written, const QString &stored) const;
    /// Both columns have a default.
    Likeness ofDefault(const Column &written, const Column &stored) const;

private:
    Likeness ofConstant(const Term &written, const Term &stored) const;
    Likeness ofList(const Term &written, const Term &stored) const;
    Likeness ofTerms(const Terms &written, const Terms &stored, const QStringList &columns) const;
    Likeness ofCalls(const Term &written, const Term &stored) const;

    Dialect m_dialect;
    /// The labels of the catalog's enums, and the names of its functions, without their namespaces.
    QMap<QString, QStringList> m_labels;
    QStringList m_functions;
};

/// For an engine that keeps the text: the same but for space, comments, case and quotes around names.
bool isSameText(Dialect dialect, const QString &left, const QString &right);

} // namespace migrascope::database
