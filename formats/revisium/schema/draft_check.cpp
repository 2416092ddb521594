#include "formats/revisium/schema/draft_check.h"

#include "formats/revisium/schema/keywords.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

#include <QRegularExpression>
#include <QSet>

#include <cmath>

namespace migrascope::revisium {
namespace {

Diagnostics demand(bool holds, const Node &keyword, const QString &what)
{
    if (holds)
        return {};
    return {Diagnostic::error(rule::invalidSchema, keyword.span, Tr::tr("\"%1\" must be %2").arg(keyword.key, what))};
}

Diagnostics demandKind(const Node &keyword, Node::Kind kind)
{
    return keyword.kind == kind ? Diagnostics() : demand(false, keyword, kindName(kind));
}

Diagnostics checkPattern(const Node &keyword)
{
    if (!keyword.isText())
        return demandKind(keyword, Node::Kind::Text);
    // Qt speaks PCRE. Where that differs from JavaScript, its verdict proves nothing.
    static const QRegularExpression dialectsDiffer(
        R"(\\[^dDwWsSbBnrt\W]|\[\^?\]|\(\?<|\[[:.=]|\\[dDwWsS]-|-\\[dDwWsS]|\d{5})");
    const QRegularExpression pattern(keyword.text);
    if (pattern.isValid() || keyword.text.contains(dialectsDiffer))
        return {};
    return {Diagnostic::error(rule::invalidSchema, keyword.span,
                              Tr::tr("The pattern is not a regular expression: %1").arg(pattern.errorString()))};
}

Diagnostics checkTypeName(const Node &type)
{
    const QStringList &types = draftTypes();
    if (type.isText() && types.contains(type.text))
        return {};
    return {Diagnostic::error(rule::invalidSchema, type.span, Tr::tr("%1 is not a JSON Schema type").arg(type.toJson()),
                              suggestWord(type.text, types))};
}

template <typename Check>
Diagnostics checkEachChild(const Node &parent, const Check &check)
{
    Diagnostics problems;
    for (const Node &child : parent.children)
        problems += check(child);
    return problems;
}

Diagnostics checkTypes(const Node &keyword)
{
    if (!keyword.isList() || keyword.children.empty())
        return checkTypeName(keyword);
    const Diagnostics problems = checkEachChild(keyword, checkTypeName);
    return problems.isEmpty() ? checkNameList(keyword) : problems;
}

} // namespace

Diagnostics checkNameList(const Node &list)
{
    if (!list.isList() || !std::ranges::all_of(list.children, &Node::isText))
        return demand(false, list, Tr::tr("a list of strings"));
    QSet<QString> seen;
    for (const Node &name : list.children) {
        if (seen.contains(name.text))
            return {Diagnostic::error(rule::invalidSchema, name.span,
                                      Tr::tr(R"("%1" is listed twice in "%2")").arg(name.text, list.key))};
        seen.insert(name.text);
    }
    return {};
}

Diagnostics checkKeyword(const Node &keyword)
{
    switch (shapeOf(keyword.key)) {
    case Shape::Text:
        return demandKind(keyword, Node::Kind::Text);
    case Shape::Pattern:
        return checkPattern(keyword);
    case Shape::Boolean:
        return demandKind(keyword, Node::Kind::Boolean);
    case Shape::Number:
        return demand(keyword.isNumber(), keyword, Tr::tr("a number"));
    case Shape::PositiveNumber:
        return demand(keyword.isNumber() && keyword.real > 0, keyword, Tr::tr("a number above zero"));
    case Shape::Count:
        return demand(keyword.isNumber() && keyword.real >= 0 && std::trunc(keyword.real) == keyword.real, keyword,
                      Tr::tr("a whole number that is not negative"));
    case Shape::List:
        return demandKind(keyword, Node::Kind::List);
    case Shape::Map:
    case Shape::SchemasByName:
        return demandKind(keyword, Node::Kind::Map);
    case Shape::Type:
        return checkTypes(keyword);
    case Shape::Names:
        return checkNameList(keyword);
    case Shape::NamesByName:
        return keyword.isMap() ? checkEachChild(keyword, checkNameList) : demandKind(keyword, Node::Kind::Map);
    case Shape::SchemaList:
        return demand(keyword.isList() && !keyword.children.empty(), keyword, Tr::tr("a list of at least one schema"));
    case Shape::Schema:
    case Shape::Anything:
        break;
    }
    return {};
}

Diagnostics checkDraftSchema(const Node &schema)
{
    if (schema.kind == Node::Kind::Boolean)
        return {};
    if (!schema.isMap())
        return {
            Diagnostic::error(rule::invalidSchema, schema.span,
                              Tr::tr("A schema must be an object, true or false, not %1").arg(kindName(schema.kind)))};
    return checkEachChild(schema, [](const Node &keyword) {
        Diagnostics problems = checkKeyword(keyword);
        forEachSchemaIn(keyword, [&](const Node &inner) { problems += checkDraftSchema(inner); });
        return problems;
    });
}

} // namespace migrascope::revisium
