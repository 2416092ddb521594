#include "formats/depot/expression/evaluator.h"

#include "formats/depot/expression/conversion.h"
#include "formats/depot/expression/functions.h"
#include "formats/depot/expression/operators.h"
#include "formats/depot/expression/parser.h"
#include "models/source/tr.h"

#include <QScopedValueRollback>

#include <algorithm>

namespace migrascope::depot::expression {

namespace {

constexpr qint64 weightPerStep = 8;
/// For calls and for values. It leaves room for the highest syntax tree.
constexpr int maximumNesting = 2 * maximumTermHeight;

/// The names that lambdas, iterations and `with` have introduced, innermost first.
struct Frame {
    std::shared_ptr<const Frame> outer;
    QStringList names;
    Values values;
    int depth = 0;
};

using FramePtr = std::shared_ptr<const Frame>;

FramePtr withNames(const FramePtr &outer, const QStringList &names, const Values &values)
{
    int depth = outer ? outer->depth : 0;
    for (const Value &value : values)
        depth = std::max(depth, value.depth());
    return std::make_shared<const Frame>(Frame{outer, names, values, depth + 1});
}

const Value *boundValue(const FramePtr &innermost, const QString &name)
{
    for (const Frame *frame = innermost.get(); frame; frame = frame->outer.get()) {
        if (const qsizetype at = frame->names.lastIndexOf(name); at >= 0)
            return &frame->values[at];
    }
    return nullptr;
}

/// Keys with values for a map; positions with items for a list or set.
std::vector<Values> pairsOf(const Value &collection)
{
    std::vector<Values> pairs;
    if (collection.isMap()) {
        for (auto field = collection.fields().begin(); field != collection.fields().end(); ++field)
            pairs.push_back({Value::ofText(field.key()), field.value()});
    } else {
        for (const Value &item : collection.items())
            pairs.push_back({Value::ofInteger(std::ssize(pairs)), item});
    }
    return pairs;
}

Value mapOfPairs(const Values &keysAndValues)
{
    Fields fields;
    for (size_t i = 0; i < keysAndValues.size(); i += 2)
        fields.insert(keysAndValues[i].text(), keysAndValues[i + 1]);
    return Value::ofMap(fields);
}

class Evaluator {
public:
    Evaluator(const Fields &row, qint64 stepLimit) : m_row(row), m_stepLimit(stepLimit) {}

    Value valueOf(const Term &term, const FramePtr &frame)
    {
        const QScopedValueRollback nesting(m_nesting, m_nesting + 1);
        try {
            checkNesting(m_nesting);
            Value value = compute(term, frame);
            checkNesting(value.depth());
            // Every operand is some term's result, so this pays for the work that operators and functions do on it.
            spend(1 + value.weight() / weightPerStep);
            return value;
        } catch (Failure &failure) {
            if (failure.begin < 0) {
                failure.begin = term.begin;
                failure.end = term.end;
            }
            throw;
        }
    }

private:
    using Kind = Term::Kind;

    static void checkNesting(int depth)
    {
        if (depth > maximumNesting)
            fail(Failure::Kind::Limit, Tr::tr("The evaluation nests deeper than the limit of %1").arg(maximumNesting));
    }

    void spend(qint64 steps)
    {
        m_steps += steps;
        if (m_steps > m_stepLimit)
            fail(Failure::Kind::Limit, Tr::tr("The evaluation takes more steps than the limit of %1").arg(m_stepLimit));
    }

    Value compute(const Term &term, const FramePtr &frame)
    {
        const auto part = [&](size_t index) { return valueOf(term.parts[index], frame); };
        switch (term.kind) {
        case Kind::Literal:
            return term.value;
        case Kind::Name:
            return lookUp(term.name, frame);
        case Kind::Member: {
            const Value owner = part(0);
            return owner.isNull() ? owner : owner.fields().value(term.name);
        }
        case Kind::Index: {
            const Value owner = part(0);
            return indexInto(owner, part(1));
        }
        case Kind::Unary:
            return applyUnary(term.op, part(0));
        case Kind::Binary:
            return binary(term, frame);
        case Kind::Conditional:
            return part(part(0).isTrue() ? 1 : 2);
        case Kind::Case:
        case Kind::Switch:
            return chooseCase(term, frame);
        case Kind::List:
            return Value::ofList(allParts(term, frame));
        case Kind::Set:
            return Value::ofSet(allParts(term, frame));
        case Kind::Map:
            return mapOfPairs(allParts(term, frame));
        case Kind::Call:
        case Kind::Method:
            return call(term, frame);
        case Kind::Cast:
            return converted(part(0), term.castTo);
        case Kind::Lambda:
            return closure(term, frame);
        case Kind::With:
            return valueOf(term.parts[1], withNames(frame, term.bound, {part(0)}));
        default:
            return iterate(term, frame);
        }
    }

    Values allParts(const Term &term, const FramePtr &frame)
    {
        Values values;
        for (const Term &part : term.parts)
            values.push_back(valueOf(part, frame));
        return values;
    }

    Value lookUp(const QString &name, const FramePtr &frame) const
    {
        if (const Value *bound = boundValue(frame, name))
            return *bound;
        if (!m_row.contains(name))
            fail(Failure::Kind::UnknownName, Tr::tr("The row has no property \"%1\"").arg(name));
        return m_row.value(name);
    }

    Value binary(const Term &term, const FramePtr &frame)
    {
        const Value left = valueOf(term.parts[0], frame);
        if (term.op == Operator::Coalesce)
            return left.isNull() ? valueOf(term.parts[1], frame) : left;
        if (term.op == Operator::And)
            return Value::ofBoolean(left.isTrue() && valueOf(term.parts[1], frame).isTrue());
        if (term.op == Operator::Or)
            return Value::ofBoolean(left.isTrue() || valueOf(term.parts[1], frame).isTrue());
        const Value right = valueOf(term.parts[1], frame);
        if (term.op == Operator::Like || term.op == Operator::LikeIgnoringCase)
            spend(left.weight() / weightPerStep * (right.weight() / weightPerStep));
        return applyBinary(term.op, left, right);
    }

    Value chooseCase(const Term &term, const FramePtr &frame)
    {
        const bool hasSubject = term.kind == Kind::Switch;
        const Value subject = hasSubject ? valueOf(term.parts[0], frame) : Value();
        for (size_t i = hasSubject ? 1 : 0; i + 1 < term.parts.size(); i += 2) {
            const Value test = valueOf(term.parts[i], frame);
            if (hasSubject ? test == subject : test.isTrue())
                return valueOf(term.parts[i + 1], frame);
        }
        return valueOf(term.parts.back(), frame);
    }

    Value call(const Term &term, const FramePtr &frame)
    {
        const Value *bound = term.kind == Kind::Call ? boundValue(frame, term.name) : nullptr;
        if (bound && bound->kind() == Value::Kind::Function)
            return bound->function()(allParts(term, frame));
        const auto function = resolveFunction(term);
        if (!function)
            fail(Failure::Kind::UnknownFunction, function.error(), term.nameBegin, term.nameEnd);
        const Values values = allParts(term, frame);
        return std::ranges::any_of(values, &Value::isNull) ? Value() : (*function)->call(values);
    }

    Value closure(const Term &term, const FramePtr &frame)
    {
        const auto body = [this, &term, frame](const Values &arguments) {
            if (std::ssize(arguments) != term.bound.size())
                fail(Failure::Kind::WrongType,
                     Tr::tr("This function is called with %n value(s)", nullptr, static_cast<int>(arguments.size())),
                     term.begin, term.end);
            return valueOf(term.parts[0], withNames(frame, term.bound, arguments));
        };
        return Value::ofFunction(body, frame ? frame->depth : 0);
    }

    Value iterate(const Term &term, const FramePtr &frame)
    {
        const Value collection = valueOf(term.parts[0], frame);
        if (collection.isNull())
            return {};
        const bool isQuantifier = term.kind == Kind::ForAny || term.kind == Kind::ForAll;
        Values results;
        for (const Values &pair : pairsOf(collection)) {
            const FramePtr inner = withNames(frame, term.bound, term.bound.size() == 2 ? pair : Values{pair[1]});
            if (!valueOf(term.parts[1], inner).isTrue())
                continue;
            for (size_t i = 2; i < term.parts.size(); ++i)
                results.push_back(valueOf(term.parts[i], inner));
            if (isQuantifier && results.back().isTrue() == (term.kind == Kind::ForAny))
                return Value::ofBoolean(term.kind == Kind::ForAny);
        }
        if (isQuantifier)
            return Value::ofBoolean(term.kind == Kind::ForAll);
        if (term.kind == Kind::MapFor)
            return mapOfPairs(results);
        return term.kind == Kind::SetFor ? Value::ofSet(results) : Value::ofList(std::move(results));
    }

    const Fields &m_row;
    qint64 m_stepLimit;
    qint64 m_steps = 0;
    int m_nesting = 0;
};

} // namespace

tl::expected<Value, Failure> evaluate(const Term &term, const Fields &row, qint64 stepLimit)
{
    try {
        Value result = Evaluator(row, stepLimit).valueOf(term, nullptr);
        // A function refers to its evaluator, which is gone by now.
        if (result.holdsFunction())
            fail(Failure::Kind::WrongType, Tr::tr("A function cannot be stored"), term.begin, term.end);
        return result;
    } catch (const Failure &failure) {
        return tl::unexpected(failure);
    }
}

} // namespace migrascope::depot::expression
