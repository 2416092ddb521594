#include "formats/depot/expression/description.h"

#include "formats/depot/expression/functions.h"
#include "models/source/tr.h"

namespace migrascope::depot::expression {

namespace {

bool isMethodCall(const Term &term, QStringView name)
{
    return term.kind == Term::Kind::Method && term.name.compare(name, Qt::CaseInsensitive) == 0 &&
           resolveFunction(term);
}

bool isFallback(const Term &term)
{
    return term.kind == Term::Kind::Binary && term.op == Operator::Coalesce;
}

std::optional<Value::Kind> conversionTargetOf(const Term &term)
{
    using enum Value::Kind;
    static const QMap<QString, Value::Kind> methods{{"tostring", Text},   {"tointeger", Integer},
                                                    {"tonumber", Number}, {"toboolean", Boolean},
                                                    {"todate", Date},     {"todatetime", DateTime}};
    if (term.kind == Term::Kind::Cast)
        return term.castTo;
    if (term.kind == Term::Kind::Method && term.parts.size() == 1 && methods.contains(term.name.toLower()))
        return methods.value(term.name.toLower());
    return {};
}

/// A noun phrase for the common forms, and the text as written for the rest.
QString phraseOf(const Term &term, const Expression &expression)
{
    const auto phrase = [&](size_t part) { return phraseOf(term.parts[part], expression); };
    if (term.kind == Term::Kind::Index && isMethodCall(term.parts[0], u"split") && term.parts[1].value.isInteger()) {
        const Term &split = term.parts[0];
        return Tr::tr("piece %1 of %2 split at %3")
            .arg(QString::number(static_cast<quint64>(term.parts[1].value.integer()) + 1),
                 expression.textOf(split.parts[0]), expression.textOf(split.parts[1]));
    }
    if (isMethodCall(term, u"split"))
        return Tr::tr("the pieces of %1 split at %2").arg(phrase(0), expression.textOf(term.parts[1]));
    if (isMethodCall(term, u"trim"))
        return Tr::tr("%1 without surrounding spaces").arg(phrase(0));
    if (const auto target = conversionTargetOf(term))
        return Tr::tr("%1 converted to %2").arg(phrase(0), nounOf(*target));
    if (isFallback(term))
        return Tr::tr("%1, or %2 where that is null").arg(phrase(0), phrase(1));
    if (term.kind == Term::Kind::Conditional)
        return Tr::tr("%1 where %2, otherwise %3").arg(phrase(1), expression.textOf(term.parts[0]), phrase(2));
    if (term.kind == Term::Kind::Switch)
        return Tr::tr("a value chosen by %1").arg(expression.textOf(term.parts[0]));
    return expression.textOf(term);
}

} // namespace

QString describeAssignment(const QString &schema, const QString &property, const Expression &expression)
{
    const QString target = schema + u'.' + property;
    const Term *term = expression.term();
    if (!term)
        return Tr::tr("Set %1 by an expression that cannot be read").arg(target);
    if (expression.plainName() == property)
        return Tr::tr("Keep %1 as it is").arg(target);
    if (term->kind == Term::Kind::Name)
        return Tr::tr("Copy %1 into %2").arg(term->name, target);
    if (expression.isConstant())
        return Tr::tr("Set %1 to %2 in every row").arg(target, expression.text());
    if (isFallback(*term) && term->parts[0].kind == Term::Kind::Name && term->parts[0].name == property)
        return Tr::tr("Fill the nulls in %1 with %2").arg(target, phraseOf(term->parts[1], expression));
    return Tr::tr("Set %1 to %2").arg(target, phraseOf(*term, expression));
}

} // namespace migrascope::depot::expression
