#include "formats/revisium/authoring/form/formula_renaming.h"

#include "formats/revisium/schema/formula.h"

#include <QRegularExpression>

#include <ranges>

namespace migrascope::revisium {
namespace {

class FormulaRenamer {
public:
    FormulaRenamer(const Node &schema, const Path &field, const QString &name)
        : m_schema(schema), m_field(field), m_name(name)
    {
    }

    QList<FieldChange> changes;

    void walk(const Node &node, const Path &path)
    {
        Node formula = node["x-formula"];
        const QString expression = formula["expression"].text;
        if (const QString renamed = m_scopes.isEmpty() ? expression : rewritten(expression); renamed != expression) {
            setMember(formula, "expression", textNode(renamed));
            changes << FieldChange{FieldChange::Kind::SetKeywords, path, mapNode({{"x-formula", formula}})};
        }
        if (node["items"].isMap())
            walk(node["items"], path + Path{"items"});
        m_scopes << path;
        for (const Node &child : node["properties"].children)
            walk(child, path + Path{"properties", child.key});
        m_scopes.removeLast();
    }

private:
    QString rewritten(QString expression) const
    {
        const auto formula = parseFormula(expression, [](const QString &) { return QString(); });
        if (!formula)
            return expression;
        QMap<qsizetype, bool> places;
        for (const FormulaReference &reference : formula->references) {
            if (const qsizetype place = placeOfField(expression, reference); place >= 0)
                places.insert(place, place == reference.position);
        }
        const QList<qsizetype> positions = places.keys();
        for (const qsizetype at : std::views::reverse(positions)) {
            const bool isQuoted = at > 0 && QStringView(u"\"'").contains(expression[at - 1]);
            const QString name = isQuoted ? m_name : formulaName(m_name);
            const int dot = name != m_name && !places[at] ? 1 : 0;
            expression.replace(at - dot, m_field.last().size() + dot, name);
        }
        return expression;
    }

    /// A name that is not in the object meant may be found in one around it.
    Path startOf(const FormulaReference &reference) const
    {
        qsizetype level = reference.fromRoot ? 0 : std::max<qsizetype>(m_scopes.size() - 1 - reference.levelsUp, 0);
        while (level > 0 && !nodeAt(m_schema, m_scopes[level])["properties"][reference.name].exists())
            --level;
        return m_scopes[level] + Path{"properties", reference.name};
    }

    /// Follows `a.b[0].c` for as long as it leads to the field. -1 if it does not.
    qsizetype placeOfField(const QString &expression, const FormulaReference &reference) const
    {
        static const QRegularExpression step(
            R"re((?:["']\s*\])?(?|\.([\p{L}\d_]+)|\[\s*["']([^"']*)(?=["'])|\[[^\[\]]*\]))re");
        Path path = startOf(reference);
        qsizetype place = reference.position;
        for (qsizetype at = place + reference.name.size(); path != m_field && startsWith(m_field, path);) {
            const auto match = step.match(expression, at, QRegularExpression::NormalMatch,
                                          QRegularExpression::AnchorAtOffsetMatchOption);
            if (!match.hasMatch())
                break;
            path += match.hasCaptured(1) ? Path{"properties", match.captured(1)} : Path{"items"};
            place = match.capturedStart(1);
            at = match.capturedEnd();
        }
        return path == m_field ? place : -1;
    }

    const Node &m_schema;
    const Path &m_field;
    const QString &m_name;
    /// The objects around the current node, outermost first.
    QList<Path> m_scopes;
};

} // namespace

QList<FieldChange> formulaChangesFor(const Node &schema, const Path &field, const QString &name)
{
    FormulaRenamer renamer(schema, field, name);
    renamer.walk(schema, {});
    return renamer.changes;
}

QString formulaName(const QString &name)
{
    static const QRegularExpression plain(R"(\A(?!(?:true|false|null)\z)[A-Za-z_][A-Za-z0-9_]*\z)");
    return name.contains(plain) ? name : "[\"" + name + "\"]";
}

} // namespace migrascope::revisium
