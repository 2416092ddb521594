#pragma once

#include "formats/revisium/schema/tree.h"

#include <QHash>
#include <QJsonValue>
#include <QRegularExpression>

#include <functional>

namespace migrascope::revisium {

struct ValueFault {
    /// `address.city`, `tags[2]`; empty for the row itself.
    QString field{};
    QJsonValue value{};
    /// A sentence without a full stop.
    QString message{};
    /// The keyword that it breaks.
    Span span{};
};

/// Holds values against the keywords of a schema that speak of one value: not `format`, nor `allOf` and its like.
class ValueCheck {
public:
    /// Whether the table that a `foreignKey` names has a row with this id.
    using RowExists = std::function<bool(const Node &key, const QString &id)>;

    explicit ValueCheck(RowExists rowExists) : m_rowExists(std::move(rowExists)) {}

    /// The first. The schema must outlive this.
    std::optional<ValueFault> faultOf(const QJsonValue &value, const Node &schema, const QString &field = {});

private:
    /// Empty if the keyword holds.
    QString breachOf(const QJsonValue &value, const Node &keyword);
    std::optional<ValueFault> faultInside(const QJsonObject &object, const Node &schema, const QString &field);

    RowExists m_rowExists;
    QHash<const Node *, QRegularExpression> m_patterns;
};

/// Undefined if the text is not JSON.
QJsonValue jsonValueOf(const QString &text);

} // namespace migrascope::revisium
