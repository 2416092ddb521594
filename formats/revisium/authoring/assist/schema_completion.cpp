#include "formats/revisium/authoring/assist/schema_completion.h"

#include "formats/revisium/authoring/assist/formula_word.h"
#include "formats/revisium/authoring/assist/glossary.h"
#include "formats/revisium/authoring/field_types.h"
#include "formats/revisium/authoring/form/formula_renaming.h"
#include "formats/revisium/schema/keywords.h"
#include "formats/revisium/schema/server_check.h"
#include "models/source/tr.h"

namespace migrascope::revisium {
namespace {

Node keywordStarter(const QString &keyword, const QString &type)
{
    if (keyword == u"default")
        return zeroOf(type);
    if (keyword == u"additionalProperties")
        return flagNode(false);
    if (keyword == u"x-formula")
        return newFormula(blank().text);
    switch (shapeOf(keyword)) {
    case Shape::Text:
    case Shape::Pattern:
    case Shape::Type:
        return blank();
    case Shape::Boolean:
        return flagNode(true);
    case Shape::List:
    case Shape::Names:
    case Shape::SchemaList:
        return listNode();
    case Shape::Map:
    case Shape::NamesByName:
    case Shape::SchemasByName:
        return mapNode();
    default:
        return {};
    }
}

void offerKeywords(const Node &schema, Spelling spelling, Offers &offers)
{
    const QString type = schema["$ref"].exists() && !schema["type"].exists() ? "$ref" : schema["type"].text;
    NodeRules rules = spelling == Spelling::Released ? serverRules(type) : NodeRules{{}, draftKeywords(type)};
    if (spelling == Spelling::Released && rules.mandatory.isEmpty())
        rules.optional = QStringList{"type", "$ref"} + rules.optional;
    if (schema["foreignKey"].exists())
        rules.optional.removeOne("x-formula");
    if (schema["x-formula"].exists())
        rules.optional.removeOne("foreignKey");
    for (const QString &keyword : rules.mandatory + rules.optional)
        offers.key(keyword, keywordStarter(keyword, type),
                   rules.mandatory.contains(keyword) ? Tr::tr("required") : QString());
}

void offerInFormula(const Spot &spot, const FormulaWord &word, Offers &offers)
{
    offers.completions = {word.span, word.typed};
    for (const Node &field : nodeAt(spot.document, word.object)["properties"].children) {
        const QString name = formulaName(field.key);
        const bool followsDot = word.span.file->text()[word.span.begin - 1] == '.';
        if (word.object + Path{"properties", field.key} != spot.node && (name == field.key || !followsDot))
            offers.completions.items << Completion{Completion::Kind::Column, field.key, typeNameOf(field),
                                                   writeJson(textNode(name)).sliced(1).chopped(1)};
    }
    const QMap<QString, FormulaFunction> functions = formulaFunctions();
    for (auto each = functions.begin(); word.isBare && each != functions.end(); ++each) {
        Completion call{Completion::Kind::Word, each.key(), '(' + each->parameters + ')'};
        if (!word.isCalled) {
            call.text = each.key() + "()";
            call.cursor = static_cast<int>(call.text.size()) - 1;
        }
        offers.completions.items << call;
    }
}

void offerWords(const QString &keyword, Spelling spelling, Offers &offers)
{
    const bool isDraftType = keyword == u"type" && spelling == Spelling::Published;
    for (const QString &word : isDraftType ? draftTypes() : serverWords(keyword))
        offers.text(Completion::Kind::Word, word, systemSchemaName(word));
}

void offerDefaults(const Node &schema, Offers &offers)
{
    for (const QString &allowed : textsOf(schema["enum"]))
        offers.text(Completion::Kind::Word, allowed);
    if (schema["type"].text == u"boolean")
        offers.flags();
}

void offerWholeValues(const Spot &spot, const Node &schema, Offers &offers)
{
    const QString &keyword = spot.inNode.first();
    if (keyword == u"foreignKey") {
        offers.tables(spot.tablesBefore());
        if (const QString &own = spot.entry()["tableId"].text; !own.isEmpty() && !spot.tablesBefore().table(own))
            offers.text(Completion::Kind::Table, own, Tr::tr("this table"));
    } else if (keyword == u"default") {
        offerDefaults(schema, offers);
    } else if (keyword == u"additionalProperties" && spot.spelling() == Spelling::Released) {
        offers.value("false", flagNode(false));
    } else if (shapeOf(keyword) == Shape::Boolean || keyword == u"additionalProperties") {
        offers.flags();
    } else {
        offerWords(keyword, spot.spelling(), offers);
    }
}

void offerKeywordValues(const Spot &spot, const Node &schema, Offers &offers)
{
    const QString &keyword = spot.inNode.first();
    if (keyword == u"required" && spot.inNode.size() == 2) {
        for (const Node &field : schema["properties"].children) {
            if (field.key == spot.cursor.text || !textsOf(schema["required"]).contains(field.key))
                offers.text(Completion::Kind::Column, field.key, typeNameOf(field));
        }
    } else if (spot.inNode == Path{"x-formula", "version"}) {
        offers.value("1", newFormula({})["version"]);
    } else if (spot.inNode.size() == 1 || keyword == u"type") {
        offerWholeValues(spot, schema, offers);
    }
}

} // namespace

void offerInSchema(const Spot &spot, Offers &offers)
{
    const Node &schema = nodeAt(spot.document, spot.node);
    if (const auto word = FormulaWord::at(spot)) {
        offerInFormula(spot, *word, offers);
    } else if (!spot.isKey() && spot.inNode.isEmpty()) {
        for (const QString &type : fieldTypes(spot.spelling()))
            offers.value(type, newField(type, spot.spelling()), Tr::tr("schema"));
    } else if (!spot.isKey()) {
        offerKeywordValues(spot, schema, offers);
    } else if (spot.inNode.isEmpty()) {
        offerKeywords(schema, spot.spelling(), offers);
    } else if (spot.inNode == Path{"properties"}) {
        for (const QString &name : textsOf(schema["required"]))
            offers.key(name, {}, Tr::tr("required"));
    } else if (spot.inNode == Path{"x-formula"}) {
        const Node formula = newFormula(blank().text);
        for (const Node &member : formula.children)
            offers.key(member.key, member, Tr::tr("required"));
    }
}

} // namespace migrascope::revisium
