#include "formats/revisium/schema/formula.h"

#include <QRegularExpression>

#include <optional>

namespace migrascope::revisium {
namespace {

constexpr int deepestFormula = 200;

QString resultOfFunction(const QString &name, const QStringList &argumentTypes)
{
    static const QMap<QString, QStringList> functionsByResult{
        {"number",
         {"abs", "avg", "ceil", "count", "exp", "floor", "length", "log", "log10", "max", "min", "pow", "round", "sign",
          "sqrt", "sum", "tonumber"}},
        {"string", {"concat", "join", "left", "lower", "replace", "right", "tostring", "trim", "upper"}},
        {"boolean", {"and", "contains", "endswith", "includes", "isnull", "not", "or", "startswith", "toboolean"}},
    };
    for (auto each = functionsByResult.begin(); each != functionsByResult.end(); ++each) {
        if (each->contains(name))
            return each.key();
    }
    return name == u"if" && argumentTypes.value(1) == argumentTypes.value(2) ? argumentTypes.value(1) : QString();
}

/// Recursive descent. Each rule gives the type of what it has read. The first failure skips to the end of the text.
class FormulaParser {
public:
    FormulaParser(QString text, std::function<QString(const QString &)> typeOfField)
        : m_text(std::move(text)), m_typeOfField(std::move(typeOfField))
    {
    }

    tl::expected<Formula, int> parse()
    {
        m_formula.type = conditional();
        skipSpace();
        if (m_position < m_text.size())
            fail();
        if (m_tooDeep)
            return Formula();
        if (m_failure)
            return tl::unexpected(*m_failure);
        return m_formula;
    }

private:
    void skipSpace()
    {
        while (m_position < m_text.size() && m_text.at(m_position).isSpace())
            ++m_position;
    }

    void fail()
    {
        m_failure = m_failure.value_or(m_position);
        m_position = static_cast<int>(m_text.size());
    }

    bool accept(const QString &token)
    {
        skipSpace();
        const bool found = QStringView(m_text).mid(m_position).startsWith(token);
        if (found)
            m_position += static_cast<int>(token.size());
        return found;
    }

    QRegularExpressionMatch accept(const QRegularExpression &token)
    {
        skipSpace();
        auto match = token.match(m_text, m_position, QRegularExpression::NormalMatch,
                                 QRegularExpression::AnchorAtOffsetMatchOption);
        m_position += static_cast<int>(match.capturedLength());
        return match;
    }

    void expect(const QString &token)
    {
        if (!accept(token))
            fail();
    }

    QString conditional()
    {
        if (++m_depth > deepestFormula) {
            m_tooDeep = true;
            fail();
            return {};
        }
        QString type = binary(0);
        if (accept("?")) {
            type = conditional();
            expect(":");
            if (conditional() != type)
                type.clear();
        }
        --m_depth;
        return type;
    }

    /// Operators that give the same type share a level, because nothing is evaluated.
    QString binary(int level)
    {
        static const QList<QStringList> levels{
            {"||", "&&", "==", "!=", "<=", ">=", "<", ">"}, {"+", "-"}, {"*", "/", "%"}};
        if (level == levels.size())
            return unary();
        QString type = binary(level + 1);
        for (;;) {
            const QStringList &operators = levels.at(level);
            const auto found = std::ranges::find_if(operators, [this](const QString &each) { return accept(each); });
            if (found == operators.end())
                return type;
            const QString right = binary(level + 1);
            if (*found == u"+" && (type == u"string" || right == u"string"))
                type = "string";
            else if (*found == u"+" && (type.isEmpty() || right.isEmpty()))
                type.clear();
            else
                type = level == 0 ? "boolean" : "number";
        }
    }

    QString unary()
    {
        static const QRegularExpression signs(R"([-!][-!\s]*)");
        const QString prefix = accept(signs).captured();
        const QString type = withSuffixes(primary());
        return prefix.isEmpty() ? type : prefix.startsWith('-') ? "number" : "boolean";
    }

    QString withSuffixes(QString type)
    {
        static const QRegularExpression member(R"(\.\s*[\p{L}_][\p{L}\d_]*|\[\s*\*\s*\])");
        for (;; type.clear()) {
            if (accept("(")) {
                arguments();
            } else if (accept(member).hasMatch()) {
                continue;
            } else if (accept("[")) {
                conditional();
                expect("]");
            } else {
                return type;
            }
        }
    }

    QStringList arguments()
    {
        QStringList types;
        if (accept(")"))
            return types;
        do
            types.append(conditional());
        while (accept(","));
        expect(")");
        return types;
    }

    QString primary()
    {
        static const QList<std::pair<QRegularExpression, QString>> literals{
            {QRegularExpression(R"(\d+(\.\d+)?)"), "number"},
            {QRegularExpression(R"re((?s)"(?:[^"\\]++|\\.)*+"|'(?:[^'\\]++|\\.)*+')re"), "string"},
            {QRegularExpression(R"((true|false)(?![\p{L}\d_]))"), "boolean"},
            {QRegularExpression(R"(null(?![\p{L}\d_])|[@#][\p{L}\d_]+)"), {}},
        };
        for (const auto &[pattern, type] : literals) {
            if (accept(pattern).hasMatch())
                return type;
        }
        if (!accept("("))
            return pathOrCall();
        QString type = conditional();
        expect(")");
        return type;
    }

    QString pathOrCall()
    {
        static const QRegularExpression path(R"((/|(?:\.\./)*)(?|([\p{L}\d_]+)|\[\s*["']([^"']*)["']\s*\]))");
        const QRegularExpressionMatch match = accept(path);
        if (!match.hasMatch()) {
            fail();
            return {};
        }
        const QString prefix = match.captured(1);
        const QString name = match.captured(2);
        if (accept("("))
            return resultOfFunction(name.toLower(), arguments());
        m_formula.references.append(
            {name, prefix == u"/", static_cast<int>(prefix.count("../")), static_cast<int>(match.capturedStart(2))});
        return prefix.isEmpty() ? m_typeOfField(name) : QString();
    }

    QString m_text;
    std::function<QString(const QString &)> m_typeOfField;
    Formula m_formula;
    std::optional<int> m_failure;
    int m_position = 0;
    int m_depth = 0;
    bool m_tooDeep = false;
};

} // namespace

tl::expected<Formula, int> parseFormula(const QString &expression,
                                        const std::function<QString(const QString &)> &typeOfField)
{
    return FormulaParser(expression, typeOfField).parse();
}

} // namespace migrascope::revisium
