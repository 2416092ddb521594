#include "models/database/status/comparing/expressions.h"

#include "models/schema/ddl/sql_text.h"
#include "models/schema/tokens/tokenizer.h"

#include <array>
#include <cmath>

namespace migrascope::database {
namespace {

Likeness sameIf(bool condition, Likeness otherwise = Likeness::Different)
{
    return condition ? Likeness::Same : otherwise;
}

bool isComparison(const Term &term)
{
    return std::ranges::any_of(std::array{"=", "<>", "<", "<=", ">", ">="},
                               [&](const char *each) { return term.is(each); });
}

bool isTruthValue(const Term &term)
{
    return term.is("true") || term.is("false");
}

bool isClock(const Term &term)
{
    static const QStringList names{"now", "current_timestamp", "localtime", "localtimestamp", "transaction_timestamp"};
    return term.kind == Term::Kind::Word && names.contains(term.text);
}

bool holdsTextAsItIs(const QString &type)
{
    static const QStringList types{"text",   "character", "varchar",    "char",    "bpchar",
                                   "citext", "tinytext",  "mediumtext", "longtext"};
    return types.contains(type.toLower());
}

/// One text speaks of a column of which the other has not a word.
bool mentionsOtherColumn(const Terms &terms, const QString &other, const QStringList &columns)
{
    return std::ranges::any_of(terms, [&](const Term &term) {
        // These also come and go as keywords.
        static const QStringList keywords{"date",     "time",    "timestamp", "text",
                                          "interval", "unknown", "escape",    "signed"};
        return term.kind == Term::Kind::Word && !term.isCall && columns.contains(term.text, Qt::CaseInsensitive) &&
               !keywords.contains(term.text) && !ddl::mentions(other, term.text);
    });
}

} // namespace

bool isSameText(Dialect dialect, const QString &left, const QString &right)
{
    const auto piecesOf = [dialect](const QString &text) {
        const QByteArray bytes = text.toUtf8();
        QStringList pieces;
        for (const sql::Token &token : sql::Tokenizer(dialect, bytes).rest())
            pieces << (token.kind == sql::Token::Kind::String ? token.value().remove('\r') : token.value().toLower());
        pieces.removeAll(";");
        return pieces;
    };
    return left == right || piecesOf(left) == piecesOf(right);
}

Expressions::Expressions(Dialect dialect, const Schema &catalog) : m_dialect(dialect)
{
    for (const NamedObjectPtr &object : catalog.objects()) {
        if (object->kind == NamedObject::Kind::Enum)
            m_labels[object->name] << object->values;
        else if (object->kind == NamedObject::Kind::Function)
            m_functions << object->name.toLower();
    }
}

Likeness Expressions::ofConstant(const Term &written, const Term &stored) const
{
    if (written.text == stored.text)
        return Likeness::Same;
    if (written.isEscaped || stored.isEscaped)
        return Likeness::Unknown;
    static const QStringList numeric{"smallint", "integer", "bigint", "numeric", "double"};
    if (stored.kind == Term::Kind::Number || numeric.contains(stored.type)) {
        bool isWrittenNumber = false;
        bool isStoredNumber = false;
        const bool isEqual = written.text.toDouble(&isWrittenNumber) == stored.text.toDouble(&isStoredNumber);
        return isWrittenNumber && isStoredNumber ? sameIf(isEqual) : Likeness::Unknown;
    }
    // A label that is gone may have been renamed.
    const bool isKept = m_dialect == Dialect::MySql || holdsTextAsItIs(stored.type) ||
                        m_labels.value(stored.type).contains(written.text);
    return written.kind == Term::Kind::Text && isKept ? Likeness::Different : Likeness::Unknown;
}

Likeness Expressions::ofList(const Term &written, const Term &stored) const
{
    if (written.items.size() != stored.items.size())
        return Likeness::Different;
    Likeness verdict = Likeness::Same;
    for (size_t i = 0; i < written.items.size(); ++i)
        verdict = std::max(verdict, ofConstant(written.items[i], stored.items[i]));
    return verdict;
}

/// Only texts of one shape are compared piece by piece.
Likeness Expressions::ofTerms(const Terms &written, const Terms &stored, const QStringList &columns) const
{
    if (written.size() != stored.size())
        return Likeness::Unknown;
    const auto isColumn = [&](const Term &term) {
        return !term.isCall && columns.contains(term.text, Qt::CaseInsensitive);
    };
    const auto isJunction = [](const Term &term) { return term.is("and") || term.is("or"); };
    const auto asList = [](const Term &term) {
        return term.isConstant() ? Term{.kind = Term::Kind::List, .items = {term}} : term;
    };
    Likeness verdict = Likeness::Same;
    for (qsizetype i = 0; i < written.size(); ++i) {
        const Term left = asList(written.at(i));
        const Term right = asList(stored.at(i));
        const auto both = [&](const auto &holds) { return holds(left) && holds(right); };
        if (left.kind == Term::Kind::List && right.kind == Term::Kind::List)
            verdict = std::max(verdict, ofList(left, right));
        else if (left.kind == right.kind && (left.text == right.text || both(isClock)))
            continue;
        else if (both(isComparison) || both(isTruthValue) || both(isJunction) || both(isColumn))
            verdict = Likeness::Different;
        else
            return Likeness::Unknown;
    }
    return verdict;
}

Likeness Expressions::ofExpression(const QString &written, const QString &stored, const QStringList &columns) const
{
    if (written.isEmpty() || stored.isEmpty())
        return Likeness::Unknown;
    if (m_dialect == Dialect::Sqlite)
        return sameIf(isSameText(m_dialect, written, stored) || isSameText(m_dialect, '(' + written + ')', stored) ||
                      isSameText(m_dialect, written, '(' + stored + ')'));
    const Terms left = termsOf(m_dialect, written);
    const Terms right = termsOf(m_dialect, stored);
    if (mentionsOtherColumn(left, stored, columns) || mentionsOtherColumn(right, written, columns))
        return Likeness::Different;
    return ofTerms(left, right, columns);
}

Likeness Expressions::ofQuery(const QString &written, const QString &stored) const
{
    if (m_dialect != Dialect::Sqlite && !written.isEmpty() && !stored.isEmpty()) {
        const Terms left = termsOf(m_dialect, written);
        const Terms right = termsOf(m_dialect, stored);
        // MySQL moves conditions between ON and WHERE, and writes a comma as a join.
        const bool movesConditions = m_dialect == Dialect::MySql && ddl::mentions(stored, "join");
        for (const char *clause : {"where", "group", "having", "union"}) {
            const auto hasIt = [&](const Terms &terms) {
                return std::ranges::any_of(terms, [&](const Term &term) { return term.is(clause); });
            };
            // A column of such a name would be in quotes, and a star may have brought it in.
            const bool isAlsoName = stored.contains(QString(R"("%1")").arg(clause)) ||
                                    stored.contains(QString("`%1`").arg(clause)) ||
                                    stored.contains('.' + QString(clause));
            if (!movesConditions && !isAlsoName && hasIt(left) != hasIt(right))
                return Likeness::Different;
        }
    }
    return ofExpression(written, stored);
}

Likeness Expressions::ofCalls(const Term &written, const Term &stored) const
{
    if (written.text == stored.text || (isClock(written) && isClock(stored)))
        return Likeness::Same;
    // MySQL has synonyms for many, and a function of the history's may have been renamed.
    const bool mayBeRenamed = m_functions.contains(stored.text) && !m_functions.contains(written.text);
    return m_dialect == Dialect::MySql || mayBeRenamed ? Likeness::Unknown : Likeness::Different;
}

Likeness Expressions::ofDefault(const Column &written, const Column &stored) const
{
    const QString writtenText = written.defaultValue.value_or(QString());
    const QString storedText = stored.defaultValue.value_or(QString());
    if (m_dialect == Dialect::Sqlite)
        return ofExpression(writtenText, storedText);
    const Terms left = termsOf(m_dialect, writtenText);
    const Terms right = termsOf(m_dialect, storedText);
    const auto isValue = [](const Terms &terms) {
        return terms.size() == 1 && (terms.first().isConstant() || isTruthValue(terms.first()));
    };
    const auto isCall = [](const Terms &terms) {
        return !terms.isEmpty() && (terms.first().is("nextval") || (isClock(terms.first()) && terms.size() <= 2) ||
                                    (terms.size() == 1 && terms.first().isCall));
    };
    if (isCall(left) && isCall(right))
        return ofCalls(left.first(), right.first());
    if ((isCall(left) && isValue(right)) || (isValue(left) && isCall(right)))
        return Likeness::Different;
    if (m_dialect == Dialect::Postgres || !isValue(left) || !isValue(right))
        return ofTerms(left, right, {});

    // MySQL stores a constant as the column would hold it: rounded, padded, or in the spelling of an enum's label.
    const QString type = stored.type.section('(', 0, 0).section(' ', 0, 0);
    const Term &given = left.first();
    const Term &kept = right.first();
    if (given.text.trimmed() == kept.text.trimmed())
        return Likeness::Same;
    if (type.endsWith("int") || type == u"decimal") {
        const qsizetype point = kept.text.indexOf('.');
        const double step = std::pow(10.0, point < 0 ? 0 : static_cast<int>(point + 1 - kept.text.size()));
        bool isNumber = false;
        const double gap = std::abs(given.text.toDouble(&isNumber) - kept.text.toDouble());
        return isNumber ? sameIf(gap <= step * 0.51) : Likeness::Unknown;
    }
    if (type == u"enum" && given.kind == Term::Kind::Text && !given.isEscaped)
        return sameIf(given.text.trimmed().compare(kept.text, Qt::CaseInsensitive) == 0);
    return holdsTextAsItIs(type) && given.kind == Term::Kind::Text ? ofConstant(given, kept) : Likeness::Unknown;
}

} // namespace migrascope::database
