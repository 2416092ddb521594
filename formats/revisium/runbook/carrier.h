#pragma once

#include "formats/revisium/runbook/value_sql.h"

#include <QHash>

#include <functional>

namespace migrascope::revisium {

/// What one patch did to a table's schema.
struct SchemaStep {
    Span span{};
    Node before{};
    Node after{};
    /// From where, and to where, a `move` or a `copy` takes values.
    std::optional<std::pair<Path, Path>> transfer{};
    bool isMove = false;
    /// The node of a released `replace`, in which the server leaves objects as they are.
    std::optional<Path> replaced{};
};

/// Writes the expressions that carry a row's values through one patch.
class Carrier {
public:
    /// `columns` has the old values by their paths. `isRequired` speaks of paths after the patch.
    Carrier(Dialect dialect, const SchemaStep &step, const QHash<Path, SqlValue> &columns, const QString &table,
            std::function<bool(const Path &)> isRequired);

    /// The new value of a column. Nothing if it keeps its value, or is new and has none.
    std::optional<SqlValue> valueOfColumn(const Path &path);

    /// The engine cannot express a change, so it is left out.
    bool isIncomplete() const { return m_isIncomplete; }
    /// A value from inside a list was taken from its first item.
    bool tookFirstItem() const { return m_tookFirstItem; }

private:
    struct Origin {
        SqlValue value{};
        const Node *schema = nullptr;
    };

    std::optional<Origin> transferredTo(const Path &path);
    /// These give nothing where the value stays as it is. `depth` measures how far the expression nests.
    std::optional<SqlValue> carried(const Path &path, const Node &wanted, const Origin &origin, int depth);
    std::optional<SqlValue> carriedMembers(const Path &path, const Node &wanted, const Origin &origin, int depth);
    std::optional<SqlValue> carriedItems(const Path &path, const Node &wanted, const Origin &origin, int depth);
    SqlValue converted(const Path &path, const Node &wanted, const Origin &origin) const;

    SqlValue startOf(const Node &field) const;
    std::optional<SqlValue> fallbackAt(const Path &path, const Node &field) const;
    bool isInReplaced(const Path &path) const { return m_step.replaced && startsWith(path, *m_step.replaced); }

    ValueSql m_sql;
    const SchemaStep &m_step;
    std::function<bool(const Path &)> m_isRequired;
    int m_mostDepth;
    QString m_aliasStem;
    /// The old columns, and the current item of each list that is being gone through.
    QHash<Path, SqlValue> m_inReach;
    bool m_isIncomplete = false;
    bool m_tookFirstItem = false;
};

} // namespace migrascope::revisium
