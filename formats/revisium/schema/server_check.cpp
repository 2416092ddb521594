#include "formats/revisium/schema/server_check.h"

#include "formats/revisium/schema/draft_check.h"
#include "formats/revisium/schema/keywords.h"
#include "formats/revisium/schema/names.h"
#include "formats/revisium/schema/tree.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

#include <QSet>

namespace migrascope::revisium {
namespace {

constexpr int longestFormula = 10000;

/// By `type`, or `$ref` for a reference.
const QMap<QString, NodeRules> &nodeRules()
{
    static const QMap<QString, NodeRules> rules{
        {"object", {{"type", "properties", "required", "additionalProperties"}, {}}},
        {"array", {{"type", "items"}, {}}},
        {"string",
         {{"type", "default"},
          {"readOnly", "x-formula", "foreignKey", "pattern", "enum", "format", "contentMediaType"}}},
        {"number", {{"type", "default"}, {"readOnly", "x-formula"}}},
        {"boolean", {{"type", "default"}, {"readOnly", "x-formula"}}},
        {"$ref", {{"$ref"}, {}}},
    };
    return rules;
}

class ServerCheck {
public:
    Diagnostics problems;

    void check(const Node &schema)
    {
        if (!schema.isMap())
            return refuse(schema.span, Tr::tr("A schema must be an object, not %1").arg(kindName(schema.kind)));
        const Node &type = schema["type"];
        if (!type.exists() && !schema["$ref"].exists())
            return refuse(schema.span, Tr::tr(R"(This schema has neither "type" nor "$ref")"));
        if (type.exists() && !checkOneOf(type, serverWords("type")))
            return;
        checkKeywords(schema, type.exists() ? type.text : "$ref");
    }

private:
    void refuse(const Span &span, const QString &message, const Advice &help = {})
    {
        problems.append(Diagnostic::error(rule::invalidSchema, span, message, help));
    }

    bool checkOneOf(const Node &keyword, const QStringList &allowed)
    {
        if (keyword.isText() && allowed.contains(keyword.text))
            return true;
        Advice advice = suggestOneOf(keyword.text, allowed);
        // Formats and media types that Revisium lacks are no slips, though "text/xml" is near to "text/html".
        if (keyword.key != u"type")
            advice.safety = Fix::Safety::NeedsReview;
        refuse(keyword.span, Tr::tr("Revisium does not accept %1 as \"%2\"").arg(keyword.toJson(), keyword.key),
               advice);
        return false;
    }

    void checkKeywords(const Node &schema, const QString &type)
    {
        const NodeRules rules = serverRules(type);
        const QStringList allowed = rules.mandatory + rules.optional;
        QStringList missing = rules.mandatory;
        for (const Node &keyword : schema.children) {
            if (allowed.contains(keyword.key)) {
                missing.removeOne(keyword.key);
                checkValue(keyword, schema);
                continue;
            }
            QStringList absent = allowed;
            absent.removeIf([&](const QString &key) { return schema[key].exists(); });
            // A misspelt keyword is one mistake, not an unknown and a missing keyword.
            missing.removeOne(nearestName(keyword.key, allowed));
            refuse(keyword.keySpan,
                   Tr::tr(R"(Revisium does not accept "%1" in a schema of type "%2")").arg(keyword.key, type),
                   suggestWord(keyword.key, absent));
        }
        for (const QString &keyword : missing) {
            if (!schema[keyword].exists())
                refuse(schema.span, Tr::tr(R"(A schema of type "%1" needs "%2")").arg(type, keyword));
        }
    }

    void checkValue(const Node &keyword, const Node &schema)
    {
        const QString &key = keyword.key;
        if (key == u"properties" && keyword.isMap()) {
            for (const Node &field : keyword.children) {
                problems += checkFieldName(field.key, field.keySpan);
                check(field);
            }
        } else if (key == u"items") {
            check(keyword);
        } else if (key == u"required") {
            checkRequired(keyword, schema["properties"]);
        } else if (key == u"additionalProperties") {
            if (keyword.kind != Node::Kind::Boolean || keyword.boolean)
                refuse(keyword.span, Tr::tr("\"additionalProperties\" must be false"));
        } else if (key == u"default") {
            checkDefault(keyword, schema["type"].text);
        } else if (key == u"enum") {
            problems += checkNameList(keyword);
            if (keyword.isList() && keyword.children.empty())
                refuse(keyword.span, Tr::tr("\"enum\" must list at least one value"));
        } else if (key == u"format" || key == u"contentMediaType" || key == u"$ref") {
            checkOneOf(keyword, serverWords(key));
        } else if (key == u"x-formula") {
            checkFormulaKeyword(keyword, schema);
        } else {
            problems += checkKeyword(keyword);
        }
    }

    void checkRequired(const Node &required, const Node &properties)
    {
        problems += checkNameList(required);
        if (!required.isList() || !properties.isMap())
            return;
        const QStringList names = keysOf(properties);
        const QSet<QString> known(names.begin(), names.end());
        for (const Node &name : required.children) {
            if (name.isText() && !known.contains(name.text))
                refuse(name.span, Tr::tr(R"(Required field "%1" is not in "properties")").arg(name.text),
                       suggestName(name.text, names));
        }
    }

    void checkDefault(const Node &value, const QString &type)
    {
        const bool fits = type == u"string"   ? value.isText()
                          : type == u"number" ? value.isNumber()
                                              : value.kind == Node::Kind::Boolean;
        if (!fits)
            refuse(value.span, Tr::tr("The default %1 is not of type \"%2\"").arg(value.toJson(), type));
    }

    void checkFormulaKeyword(const Node &formula, const Node &schema)
    {
        const Node &expression = formula["expression"];
        if (formula.children.size() != 2 || formula["version"].real != 1 || !expression.isText())
            refuse(formula.span, Tr::tr(R"("x-formula" must have just "version": 1 and a string "expression")"));
        else if (expression.text.isEmpty() || expression.text.toUcs4().size() > longestFormula)
            refuse(expression.span, Tr::tr("A formula must have 1 to %1 characters").arg(longestFormula));
        if (!schema["readOnly"].boolean)
            refuse(formula.keySpan, Tr::tr("A field with a formula needs \"readOnly\": true"));
        if (schema["foreignKey"].exists())
            refuse(formula.keySpan, Tr::tr("A field cannot have both a formula and a foreign key"));
    }
};

} // namespace

NodeRules serverRules(const QString &type)
{
    NodeRules rules = nodeRules().value(type);
    rules.optional += annotationKeywords();
    return rules;
}

QStringList serverWords(const QString &keyword)
{
    static const QMap<QString, QStringList> words{
        {"type", {"string", "number", "boolean", "object", "array"}},
        {"format", {"date-time", "date", "time", "email", "regex"}},
        {"contentMediaType",
         {"text/plain", "text/markdown", "text/html", "application/json", "application/schema+json",
          "application/yaml"}},
        {"$ref", systemSchemaReferences()},
    };
    return words.value(keyword);
}

Diagnostics checkServerSchema(const Node &schema)
{
    ServerCheck check;
    check.check(schema);
    return check.problems;
}

} // namespace migrascope::revisium
