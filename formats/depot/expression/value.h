#pragma once

#include <QDateTime>
#include <QMap>

#include <functional>
#include <memory>
#include <variant>
#include <vector>

namespace migrascope::depot::expression {

class Value;
using Values = std::vector<Value>;
using Fields = QMap<QString, Value>;
using Callable = std::function<Value(const Values &)>;

/// Immutable, and cheap to copy.
class Value {
public:
    enum class Kind { Null, Boolean, Integer, Number, Text, Date, DateTime, Binary, List, Set, Map, Function };

    /// Null. Not inline, because GCC 12 then takes a copy of it for a read of uninitialised memory.
    Value();
    static Value ofBoolean(bool value) { return {Kind::Boolean, value}; }
    static Value ofInteger(qint64 value) { return {Kind::Integer, value}; }
    static Value ofNumber(double value) { return {Kind::Number, value}; }
    static Value ofText(const QString &value) { return {Kind::Text, value, value.size()}; }
    static Value ofDate(QDate value);
    static Value ofDateTime(const QDateTime &value) { return {Kind::DateTime, value.toUTC()}; }
    static Value ofBinary(const QByteArray &value) { return {Kind::Binary, value, value.size()}; }
    static Value ofList(Values items);
    /// Keeps the first of equal items, in their order.
    static Value ofSet(const Values &items);
    static Value ofMap(const Fields &fields);
    /// `capturedDepth` is the depth() of the deepest value that the function holds on to.
    static Value ofFunction(Callable function, int capturedDepth);

    Kind kind() const { return m_kind; }
    bool isNull() const { return m_kind == Kind::Null; }
    bool isInteger() const { return m_kind == Kind::Integer; }
    bool isNumeric() const { return isInteger() || m_kind == Kind::Number; }
    bool isText() const { return m_kind == Kind::Text; }
    bool isTemporal() const { return m_kind == Kind::Date || m_kind == Kind::DateTime; }
    bool isCollection() const { return m_kind == Kind::List || m_kind == Kind::Set; }
    bool isMap() const { return m_kind == Kind::Map; }

    /// Each of these fails with WrongType on a value of another kind.
    bool boolean() const;
    qint64 integer() const;
    /// Of an integer too.
    double number() const;
    const QString &text() const;
    /// In UTC. A date is its midnight.
    const QDateTime &instant() const;
    const QByteArray &binary() const;
    const Values &items() const;
    const Fields &fields() const;
    const Callable &function() const;

    /// Whether a condition takes it as true.
    bool isTrue() const;
    /// The number of values and characters in it, and how deep they nest: what the evaluator's limits measure.
    qint64 weight() const { return m_weight; }
    int depth() const { return m_depth; }
    bool holdsFunction() const { return m_holdsFunction; }

    /// Deep. 1 equals 1.0, and null equals null.
    bool operator==(const Value &other) const;

private:
    using Data =
        std::variant<std::monostate, bool, qint64, double, QString, QDateTime, QByteArray,
                     std::shared_ptr<const Values>, std::shared_ptr<const Fields>, std::shared_ptr<const Callable>>;

    Value(Kind kind, Data data, qint64 length = 0) : m_data(std::move(data)), m_weight(1 + length), m_kind(kind) {}
    void account(const Value &part);
    template <typename Held>
    const Held &held(Kind wanted) const;

    Data m_data;
    qint64 m_weight = 1;
    int m_depth = 0;
    Kind m_kind = Kind::Null;
    bool m_holdsFunction = false;
};

size_t qHash(const Value &value, size_t seed = 0);

/// "a list", "an integer": for messages.
QString nounOf(Value::Kind kind);

} // namespace migrascope::depot::expression
