#include "formats/depot/expression/expression.h"

#include "formats/depot/expression/functions.h"
#include "formats/depot/expression/parser.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

#include <QHash>

namespace migrascope::depot::expression {

namespace {

using TermVisitor = std::function<void(const Term &, const QStringList &bound)>;

/// Visits the parts and then the term, each with the names that are bound where it stands.
void forEachTerm(const Term &term, const TermVisitor &visit, const QStringList &bound = {})
{
    const QStringList inner = term.bound.isEmpty() ? bound : bound + term.bound;
    for (const Term &part : term.parts) {
        const bool isOutside = &part == &term.parts.front() && term.kind != Term::Kind::Lambda;
        forEachTerm(part, visit, isOutside ? bound : inner);
    }
    visit(term, bound);
}

bool readsRow(const Term &term, const QStringList &bound)
{
    return term.kind == Term::Kind::Name && !bound.contains(term.name);
}

Shape fieldShape(const Shape &owner, const QString &field)
{
    return owner.kind == Shape::Kind::Record && owner.fields.contains(field) ? owner.shapeOfField(field) : Shape();
}

Shape shapeOfTerm(const Term &term, const QStringList &bound, const Shape &row)
{
    if (term.kind == Term::Kind::Member)
        return fieldShape(shapeOfTerm(term.parts[0], bound, row), term.name);
    return readsRow(term, bound) ? fieldShape(row, term.name) : Shape();
}

std::optional<Diagnostic> memberProblem(const Shape &owner, const QString &name, const Span &span)
{
    if (owner.kind == Shape::Kind::Reference && name != u"id")
        return Diagnostic::error(rule::invalidExpression, span,
                                 Tr::tr(R"("%1" cannot be read through a reference to "%2")").arg(name, owner.name),
                                 Tr::tr("A reference holds only the id of the other row."));
    if (owner.kind == Shape::Kind::Record && !owner.fields.contains(name))
        return Diagnostic::warning(rule::unknownColumn, span,
                                   Tr::tr(R"("%1" has no property "%2", so this is always null)").arg(owner.name, name),
                                   suggestName(name, owner.fields));
    return {};
}

/// It is reported once, so its fix mends every place.
Diagnostic unknownRowName(const Shape &row, const QString &name, const QList<Span> &places)
{
    const Advice suggestion = suggestName(name, row.fields);
    const QString general = Tr::tr("An expression reads the old row under its old names. Constant text needs quotes "
                                   "inside the YAML quotes: \"'%1'\".");
    Diagnostic problem =
        Diagnostic::error(rule::unknownColumn, places.first(),
                          Tr::tr(R"("%1" has no property "%2" before the migration)").arg(row.name, name),
                          suggestion.text.isEmpty() ? Advice(general.arg(name)) : suggestion);
    if (!problem.fixes.isEmpty()) {
        Edit edit;
        for (const Span &place : places)
            edit.texts << TextEdit{place, suggestion.right};
        problem.fixes = {Fix::of(problem.fixes.first().title, suggestion.safety, edit)};
    }
    return problem;
}

} // namespace

Expression::Expression(Excerpt excerpt, Diagnostics &sink) : m_excerpt(std::move(excerpt))
{
    auto parsed = parse(m_excerpt.text());
    if (!parsed) {
        const Failure &failure = parsed.error();
        sink.append(Diagnostic::error(rule::invalidExpression, spanOf(failure.begin, failure.end), failure.message));
        return;
    }
    m_term = std::make_shared<const Term>(std::move(*parsed));

    const Term *chain = nullptr;
    forEachTerm(*m_term, [&](const Term &term, const QStringList &) {
        const auto isBareConditional = [](const Term &part) {
            return part.kind == Term::Kind::Conditional && !part.inBrackets;
        };
        if (term.kind == Term::Kind::Conditional && isBareConditional(term.parts[2]))
            chain = &term.parts[2];
    });
    if (chain)
        sink.append(Diagnostic::warning(rule::invalidExpression, spanOf(chain->begin, chain->end),
                                        Tr::tr("Depot may group this chain of conditions from the left"),
                                        Tr::tr("Put brackets around each inner condition, or use \"case\".")));
}

QString Expression::text() const
{
    return m_term ? textOf(*m_term) : QString::fromUtf8(m_excerpt.text()).simplified();
}

QString Expression::textOf(const Term &part) const
{
    QStringList lines = QString::fromUtf8(m_excerpt.text().mid(part.begin, part.end - part.begin)).split(u'\n');
    for (QString &line : lines)
        line = line.trimmed();
    return lines.join(u' ');
}

QString Expression::plainName() const
{
    return m_term && m_term->kind == Term::Kind::Name ? m_term->name : QString();
}

bool Expression::isConstant() const
{
    return m_term && namesRead().isEmpty();
}

QStringList Expression::namesRead() const
{
    QStringList names;
    if (!m_term)
        return names;
    forEachTerm(*m_term, [&](const Term &term, const QStringList &bound) {
        if (readsRow(term, bound))
            names << term.name;
    });
    return names;
}

Diagnostics Expression::checkFunctions() const
{
    Diagnostics problems;
    if (!m_term)
        return problems;
    forEachTerm(*m_term, [&](const Term &term, const QStringList &bound) {
        const bool isMethod = term.kind == Term::Kind::Method;
        if (!isMethod && (term.kind != Term::Kind::Call || bound.contains(term.name)))
            return;
        if (const auto function = resolveFunction(term); !function) {
            const QStringList known = functionNames(isMethod ? Function::Style::Method : Function::Style::Free);
            // The nearest function may do the opposite, so the fix is no safer than one for a name.
            const bool isKnown = known.contains(term.name, Qt::CaseInsensitive);
            problems.append(Diagnostic::error(rule::invalidExpression, spanOf(term.nameBegin, term.nameEnd),
                                              function.error(), isKnown ? Advice() : suggestName(term.name, known)));
        }
    });
    return problems;
}

Diagnostics Expression::checkNames(const Shape &row) const
{
    Diagnostics problems;
    if (!m_term || row.kind != Shape::Kind::Record)
        return problems;
    QStringList unknown;
    QHash<QString, QList<Span>> places;
    forEachTerm(*m_term, [&](const Term &term, const QStringList &bound) {
        if (term.kind == Term::Kind::Member) {
            const Shape owner = shapeOfTerm(term.parts[0], bound, row);
            if (const auto problem = memberProblem(owner, term.name, spanOf(term.nameBegin, term.nameEnd)))
                problems.append(*problem);
        } else if (readsRow(term, bound) && !row.fields.contains(term.name)) {
            if (!places.contains(term.name))
                unknown << term.name;
            places[term.name] << spanOf(term.nameBegin, term.nameEnd);
        }
    });
    for (const QString &name : std::as_const(unknown))
        problems.append(unknownRowName(row, name, places.value(name)));
    return problems;
}

} // namespace migrascope::depot::expression
