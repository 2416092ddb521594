#pragma once

#include <QHash>
#include <QStringList>

namespace migrascope::sql::postgres {

/// A value in procedural code. Unknown is anything that depends on rows, or that is not worked out here.
struct Value {
    /// An Oid has the object's id as its number and its name as its text.
    enum class Kind { Unknown, Null, Boolean, Number, Text, Oid, Array };

    Kind kind = Kind::Unknown;
    QString text{};
    qint64 number = 0;
    QList<Value> items{};

    static Value null() { return {Kind::Null}; }
    /// Unknown, but not NULL.
    static Value somethingUnknown() { return {.number = -1}; }
    /// Dropped columns leave gaps in the numbers, so all that is known is that it is positive and which others equal
    /// it.
    static Value ofColumnNumber(qint64 columnId) { return {.number = columnId}; }
    static Value ofBoolean(bool value) { return {Kind::Boolean, value ? "true" : "false", value ? 1 : 0}; }
    static Value ofNumber(qint64 value) { return {Kind::Number, QString::number(value), value}; }
    static Value ofText(const QString &value) { return {Kind::Text, value}; }
    static Value ofOid(qint64 id, const QString &name) { return {Kind::Oid, name, id}; }

    bool isUnknown() const { return kind == Kind::Unknown; }
    bool isNull() const { return kind == Kind::Null; }
    bool isTrue() const { return kind == Kind::Boolean && number != 0; }
    bool isFalse() const { return kind == Kind::Boolean && number == 0; }
    bool isSameAs(const Value &other) const
    {
        return kind == other.kind && text == other.text && number == other.number &&
               std::ranges::equal(items, other.items, &Value::isSameAs);
    }
};

/// By column name; or by variable name, with a record's fields as `record.field`. What is absent is unknown.
using Values = QHash<QString, Value>;

/// Stands for an unknown part of a text, so that what is known of dynamic SQL can still be read.
inline constexpr auto unknownPart = "migrascope_unknown";

} // namespace migrascope::sql::postgres
