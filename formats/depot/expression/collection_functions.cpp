#include "formats/depot/expression/functions.h"
#include "formats/depot/expression/operators.h"

#include <QSet>

#include <algorithm>

namespace migrascope::depot::expression {

namespace {

qint64 lengthOf(const Value &value)
{
    if (value.isText())
        return value.text().toUcs4().size();
    return value.isMap() ? value.fields().size() : std::ssize(value.items());
}

/// How many of the second collection's items the first one holds.
qint64 sharedItemCount(const Values &values)
{
    const QSet<Value> held(values[0].items().begin(), values[0].items().end());
    return std::ranges::count_if(values[1].items(), [&](const Value &item) { return held.contains(item); });
}

bool someItemGives(bool outcome, const Values &values)
{
    const Callable &predicate = values[1].function();
    return std::ranges::any_of(values[0].items(),
                               [&](const Value &item) { return predicate({item}).isTrue() == outcome; });
}

Value collectionLike(const Value &original, Values items)
{
    return original.kind() == Value::Kind::Set ? Value::ofSet(items) : Value::ofList(std::move(items));
}

Value mapItems(const Values &values)
{
    Values results;
    for (const Value &item : values[0].items())
        results.push_back(values[1].function()({item}));
    return collectionLike(values[0], std::move(results));
}

Value flatMapItems(const Values &values)
{
    Values results;
    for (const Value &item : values[0].items()) {
        if (const Value part = values[1].function()({item}); !part.isNull())
            results.insert(results.end(), part.items().begin(), part.items().end());
    }
    return collectionLike(values[0], std::move(results));
}

Value reduceItems(const Values &values)
{
    const Values &items = values[0].items();
    const bool hasStart = values.size() == 3;
    if (!hasStart && items.empty())
        return {};
    Value total = hasStart ? values[1] : items.front();
    for (size_t i = hasStart ? 0 : 1; i < items.size(); ++i)
        total = values.back().function()({total, items[i]});
    return total;
}

Value sortItems(const Values &values)
{
    Values items = values[0].items();
    // Unlike sort(), this stays within the range when the user's order contradicts itself.
    std::ranges::stable_sort(items, [&](const Value &left, const Value &right) {
        return values.size() == 1 ? compareValues(left, right) < 0 : values[1].function()({left, right}).number() < 0;
    });
    return Value::ofList(std::move(items));
}

Value holdsFieldValue(const Values &values)
{
    const Fields &fields = values[0].fields();
    return Value::ofBoolean(std::ranges::find(fields.begin(), fields.end(), values[1]) != fields.end());
}

} // namespace

Functions collectionFunctions()
{
    using enum Function::Style;
    return {
        {Method, "size", 0, 0, [](const Values &v) { return Value::ofInteger(lengthOf(v[0])); }},
        {Method, "isEmpty", 0, 0, [](const Values &v) { return Value::ofBoolean(lengthOf(v[0]) == 0); }},
        {Method, "contains", 1, 1, [](const Values &v) { return applyBinary(Operator::In, v[1], v[0]); }},
        {Method, "containsAll", 1, 1,
         [](const Values &v) { return Value::ofBoolean(sharedItemCount(v) == lengthOf(v[1])); }},
        {Method, "containsAny", 1, 1, [](const Values &v) { return Value::ofBoolean(sharedItemCount(v) > 0); }},
        {Method, "anyMatch", 1, 1, [](const Values &v) { return Value::ofBoolean(someItemGives(true, v)); }},
        {Method, "allMatch", 1, 1, [](const Values &v) { return Value::ofBoolean(!someItemGives(false, v)); }},
        {Method, "map", 1, 1, mapItems},
        {Method, "flatMap", 1, 1, flatMapItems},
        {Method, "reduce", 1, 2, reduceItems},
        {Method, "sort", 0, 1, sortItems},
        {Method, "containsKey", 1, 1,
         [](const Values &v) { return Value::ofBoolean(v[0].fields().contains(v[1].text())); }},
        {Method, "containsValue", 1, 1, holdsFieldValue},
    };
}

} // namespace migrascope::depot::expression
