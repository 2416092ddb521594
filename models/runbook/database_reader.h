#pragma once

#include "models/schema/dialect.h"
#include "models/schema/schema.h"

#include <QVariant>

#include <tl/expected.hpp>

namespace migrascope {

/// An engine's refusal of a statement.
struct EngineError {
    enum class Violation { None, NotNull, Unique, Check, ForeignKey };

    /// The SQLSTATE, MySQL's number, or the name of SQLite's extended code.
    QString code{};
    QString message{};
    /// The engine's detail and hint.
    QString detail{};
    /// A byte offset into the statement's text, or -1.
    int position = -1;
    Violation violation = Violation::None;
    /// What the engine names of the broken constraint. The table is qualified outside the default schema.
    QString table{};
    QStringList columns{};
    QString constraint{};
};

struct ResultSet {
    QStringList columns{};
    /// NULL is a variant for which isNull() holds.
    QList<QVariantList> rows{};
};

/// Asks a database, and changes nothing in it. A query that fails leaves it fit for the next.
class DatabaseReader {
public:
    /// Returns false to stop.
    using RowVisitor = std::function<bool(const QStringList &columns, const QVariantList &row)>;

    virtual ~DatabaseReader() = default;

    virtual Dialect dialect() const = 0;
    /// `sql` is one SELECT. Memory does not grow with the number of rows.
    virtual tl::expected<void, EngineError> forEachRow(const QString &sql, const RowVisitor &visit) = 0;
    /// The ids are the result's own.
    virtual tl::expected<Schema, EngineError> catalog() = 0;

    /// For small results. One without rows has no columns.
    tl::expected<ResultSet, EngineError> select(const QString &sql);
};

} // namespace migrascope
